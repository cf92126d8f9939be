package io.gridcert.dashboards.testing;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.dashboards.alarms.AlarmBook;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.AlertBuilder;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.PipelineFigures;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * Messages as the job would issue them. Each claims a life of an hour, which no console may grant.
 */
public final class SampleMessages {
  private SampleMessages() {}

  public static Status status(
      Bundle bundle, String device, DeviceState state, double headroom, Instant at) {
    return new Status(
        device,
        at,
        state,
        "code",
        "a clause",
        headroom,
        1.0,
        90.0,
        50.0,
        null,
        2.0,
        null,
        null,
        null,
        100L,
        bundle.hash(),
        at,
        at.plusSeconds(3600));
  }

  public static Verdict verdict(Bundle bundle, GridState state, Instant at) {
    var figures = new PipelineFigures(40, 1, Map.of("not-json", 2L), 5L, 20L, 3L);
    return new Verdict(
        at,
        state,
        List.of(),
        Bundle.LIMITS,
        Map.of(),
        100L,
        "sample",
        bundle.hash(),
        at.plusSeconds(3600),
        figures);
  }

  public static Modes modes(Bundle bundle, Instant at, Instant validUntil) {
    var mode = new Modes.Mode(1.1, 0.02, -0.14, 6.9, List.of(new Modes.Participant("A", 0.6)));
    return new Modes(
        at,
        Modes.State.KNOWN,
        null,
        "Estimated.",
        0.01,
        0.03,
        List.of(mode),
        bundle.hash(),
        validUntil);
  }

  public static Alert raised(String id, String device, Instant at) {
    return raising(Alert.Kind.REGION_EXIT, id, at)
        .device(device)
        .message(device + " left")
        .operatingPoint(new OperatingPoint(1.0, 140.0, -80.0))
        .headroom(-0.2)
        .certificateHash("c")
        .build();
  }

  public static Alert raisedForGrid(String id, String subject, Instant at) {
    return raising(Alert.Kind.LOW_DAMPING, id, at).subject(subject).message("weak").build();
  }

  private static AlertBuilder raising(Alert.Kind kind, String id, Instant at) {
    return Alert.builder(kind)
        .id(id)
        .event(Alert.Event.RAISED)
        .severity(Alert.Severity.HIGH)
        .since(at)
        .time(at)
        .issuedAt(at)
        .bundleHash("b");
  }

  /** A book that has read both topics to their end. */
  public static AlarmBook currentBook() {
    var book = new AlarmBook();
    book.alertsRead();
    book.actionsRead();
    return book;
  }
}
