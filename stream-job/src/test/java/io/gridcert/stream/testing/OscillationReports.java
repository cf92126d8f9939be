package io.gridcert.stream.testing;

import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.OscillationFigures;
import io.gridcert.stream.signal.Signal;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/** What the detector would tell the ledger. */
public final class OscillationReports {
  private OscillationReports() {}

  /** One that began 15 s before it was detected, with no source yet. */
  public static Alert detected(double hz, long atMs) {
    String subject = hz + " Hz";
    Instant at = Instant.ofEpochMilli(atMs);
    return Alert.builder(Alert.Kind.OSCILLATION)
        .id(subject + atMs)
        .subject(subject)
        .event(Alert.Event.RAISED)
        .severity(Alert.Severity.MEDIUM)
        .since(at.minusSeconds(15))
        .time(at)
        .issuedAt(at)
        .message("It swings.")
        .bundleHash("")
        .oscillation(figures(hz, "pending", List.of()))
        .build();
  }

  public static Alert naming(Alert alert, String... sources) {
    String finding = sources.length == 0 ? "in-doubt" : "energy-flow";
    return alert.toBuilder()
        .oscillation(figures(alert.oscillation().hz(), finding, List.of(sources)))
        .build();
  }

  public static Signal.OscillationNews active(long atMs, Set<String> swinging, Alert... alerts) {
    return new Signal.OscillationNews(atMs, true, List.of(alerts), List.of(), swinging);
  }

  public static Signal.OscillationNews ended(long atMs, Alert alert) {
    Instant at = Instant.ofEpochMilli(atMs);
    return new Signal.OscillationNews(
        atMs, true, List.of(), List.of(alert.cleared(at, "Over.", at)), Set.of());
  }

  private static OscillationFigures figures(double hz, String finding, List<String> sources) {
    return new OscillationFigures(hz, List.of(), 20, 5, 0, "sustained", finding, sources, "");
  }
}
