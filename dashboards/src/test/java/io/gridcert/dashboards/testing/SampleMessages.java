package io.gridcert.dashboards.testing;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.dashboards.alarms.AlarmBook;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.AlertBuilder;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.OscillationFigures;
import io.gridcert.messaging.message.Oscillations;
import io.gridcert.messaging.message.PipelineFigures;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.StudiedPoint;
import io.gridcert.messaging.message.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

  public static Modes finding(Bundle bundle, Modes.Finding finding, Instant at) {
    boolean unknown = finding == Modes.Finding.UNKNOWN;
    return new Modes(
        at,
        unknown ? Modes.State.UNKNOWN : Modes.State.KNOWN,
        null,
        "Counted.",
        null,
        0.03,
        List.of(),
        bundle.hash(),
        at.plusSeconds(3600),
        false,
        finding,
        null,
        new StudiedPoint(at.minusSeconds(7), at.plusSeconds(3600), null, null, 2, List.of(), 0),
        0.1,
        0,
        List.of(),
        null,
        null);
  }

  /** With a reason, the state is UNKNOWN and no device sends samples. */
  public static Oscillations measurement(
      @Nullable String reason, Instant at, Oscillations.ActiveOscillation... active) {
    var known =
        active.length == 0
            ? Oscillations.MeasuredState.QUIET
            : Oscillations.MeasuredState.OSCILLATING;
    int devices = reason == null ? 2 : 0;
    return new Oscillations(
        at,
        at.plusSeconds(3600),
        reason == null ? known : Oscillations.MeasuredState.UNKNOWN,
        reason,
        "Searched.",
        at,
        devices,
        devices,
        List.of(),
        null,
        List.of(active),
        List.of());
  }

  public static Oscillations.ActiveOscillation oscillation(String trend, double mw, Instant at) {
    var figures =
        new OscillationFigures(
            0.8, List.of(), mw, 1, 0, trend, "energy-flow", List.of("A"), "A sends energy.");
    return new Oscillations.ActiveOscillation(
        "0.80 Hz",
        Alert.Severity.HIGH,
        at,
        at,
        true,
        "It swings.",
        figures,
        List.of(),
        List.of(),
        null);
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

  public static Alert dataLost(String id, Instant at, String... devices) {
    return raising(Alert.Kind.DATA_LOST, id, at)
        .devices(List.of(devices))
        .message("silent")
        .build();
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
