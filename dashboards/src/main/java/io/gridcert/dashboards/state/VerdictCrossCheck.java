package io.gridcert.dashboards.state;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.Verdict;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Holds the job's verdict against its age, and the statuses and the finding beside it. It can only
 * make it worse.
 */
final class VerdictCrossCheck {
  private final @Nullable Bundle bundle;
  private final @Nullable ReceivedMessage<Verdict> heard;
  private final List<Status> devices;
  private final @Nullable Modes finding;
  private final Moment now;

  /** The devices are worst first. */
  VerdictCrossCheck(
      @Nullable Bundle bundle,
      @Nullable ReceivedMessage<Verdict> heard,
      List<Status> devices,
      @Nullable Modes finding,
      Moment now) {
    this.bundle = bundle;
    this.heard = heard;
    this.devices = devices;
    this.finding = finding;
    this.now = now;
  }

  Snapshot.Grid given(Optional<String> doubt) {
    if (heard == null) {
      return unknown(
          doubt.orElse("No verdict has come from the job. Check that it and Kafka are running."));
    }
    if (heard.isFromTheFuture()) {
      return unknown(
          "The job's clock is ahead of the console's, so the verdict's age is not known. Synchronise the clocks.");
    }
    if (!heard.isFresh(now)) {
      return unknown(
          "The job's last verdict is out of date. The job or Kafka has stopped or lags, or their clocks are behind the console's.");
    }
    Verdict verdict = heard.message();
    if (bundle == null) {
      return unknown(doubt.orElse("The console has read no certificates yet."));
    }
    if (verdict.bundleHash() != null && !bundle.hash().equals(verdict.bundleHash())) {
      return unknown(
          doubt.orElse(
              "The job and the console hold different certificates, as they do while a bundle is replaced."));
    }
    return current(verdict, doubt);
  }

  private Snapshot.Grid current(Verdict verdict, Optional<String> doubt) {
    if (verdict.state() == GridState.NOT_CERTIFIED || verdict.state() == GridState.UNKNOWN) {
      return grid(verdict.state(), verdict.reasons(), verdict);
    }
    Optional<Status> against =
        devices.stream().filter(status -> !status.state().allowsCertificate()).findFirst();
    if (against.isPresent()) {
      Status status = against.get();
      GridState state =
          status.state() == DeviceState.OUTSIDE ? GridState.NOT_CERTIFIED : GridState.UNKNOWN;
      String reason = "%s is %s: %s.".formatted(status.device(), status.state(), status.detail());
      return grid(state, List.of(doubt.orElse(reason)), verdict);
    }
    if (verdict.state() == GridState.CERTIFIED
        && finding != null
        && finding.finding() == Modes.Finding.UNSTABLE) {
      return grid(
          GridState.UNKNOWN,
          List.of("The count finds a growing mode, which contradicts the certificate."),
          verdict);
    }
    if (verdict.bundleHash() == null) {
      return unknown("The job's verdict names no bundle.");
    }
    return doubt
        .map(reason -> grid(GridState.UNKNOWN, List.of(reason), verdict))
        .orElseGet(() -> grid(verdict.state(), verdict.reasons(), verdict));
  }

  private Snapshot.Grid unknown(String reason) {
    return grid(GridState.UNKNOWN, List.of(reason), null);
  }

  private Snapshot.Grid grid(GridState state, List<String> reasons, @Nullable Verdict current) {
    Long ageMs = heard == null ? null : heard.ageMs(now);
    Long dataAgeMs = current == null ? null : current.dataAgeMs();
    return new Snapshot.Grid(
        state,
        reasons,
        current == null ? Bundle.LIMITS : current.assumptions(),
        counts(),
        bundle == null ? null : bundle.grid().name(),
        bundle == null ? null : bundle.hash(),
        current != null,
        ageMs,
        dataAgeMs == null || ageMs == null ? null : dataAgeMs + ageMs);
  }

  private Map<DeviceState, Integer> counts() {
    Map<DeviceState, Integer> counts = new EnumMap<>(DeviceState.class);
    for (DeviceState state : DeviceState.values()) {
      counts.put(state, 0);
    }
    devices.forEach(status -> counts.merge(status.state(), 1, Integer::sum));
    return counts;
  }
}
