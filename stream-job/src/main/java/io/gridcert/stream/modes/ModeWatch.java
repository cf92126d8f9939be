package io.gridcert.stream.modes;

import io.gridcert.core.judge.Estimate;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Outlook;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.signal.Report;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the grid's modes once a second and on each change of state. It has no clock of its own.
 */
public final class ModeWatch {
  private static final double DEFAULT_LOW_DAMPING = 0.03;

  /** Under a second, as the next tick comes up to a tenth later. */
  private static final long PERIOD_MS = 950;

  private final MonitorSettings settings;
  private final Executor worker;
  private final Consumer<Modes> modesOut;
  private final Consumer<Alert> alertsOut;
  private final DampingAlarm alarm;
  private final Map<String, Basis> bases = new HashMap<>();
  private @Nullable AsyncModeEstimator estimator;
  private @Nullable Modes published;

  /** All that takes time runs on the worker. */
  public ModeWatch(
      MonitorSettings settings,
      Executor worker,
      Consumer<Modes> modesOut,
      Consumer<Alert> alertsOut) {
    this.settings = settings;
    this.worker = worker;
    this.modesOut = modesOut;
    this.alertsOut = alertsOut;
    alarm = new DampingAlarm(settings);
  }

  public void accept(Basis basis) {
    bases.put(basis.device(), basis);
  }

  public void tick(BundleShare bundle, long nowMs) {
    Modes before =
        published != null && published.bundleHash().equals(bundle.hash()) ? published : null;
    if (estimator == null || before == null) {
      estimator = new AsyncModeEstimator(bundle, settings.modes(), worker);
    }
    AsyncModeEstimator.DatedOutlook dated = estimator.at(fresh(nowMs), nowMs);
    double level =
        Objects.requireNonNullElse(
            settings.modes().lowDampingRatio(),
            Objects.requireNonNullElse(bundle.grid().lowDampingRatio(), DEFAULT_LOW_DAMPING));
    Modes modes = message(dated.outlook(), level, bundle.hash(), Instant.ofEpochMilli(nowMs));
    if (before == null
        || !Objects.equals(before.reason(), modes.reason())
        || Math.abs(nowMs - before.time().toEpochMilli()) >= PERIOD_MS) {
      published = modes;
      modesOut.accept(modes);
    }
    alarm.observe(dated, level, bundle.hash(), nowMs).ifPresent(alertsOut);
  }

  private Map<String, Estimate> fresh(long nowMs) {
    bases.values().removeIf(basis -> nowMs > basis.validUntilMs());
    Map<String, Estimate> fresh = new HashMap<>();
    for (Basis basis : bases.values()) {
      if (basis.estimate() != null) {
        fresh.put(basis.device(), basis.estimate());
      }
    }
    return fresh;
  }

  private static Modes message(Outlook outlook, double level, String hash, Instant now) {
    Instant until = now.plusMillis(Report.LIFETIME_MS);
    if (outlook instanceof Outlook.Known known) {
      List<Modes.Mode> modes = known.entries().stream().map(ModeWatch::entry).toList();
      return new Modes(
          now,
          Modes.State.KNOWN,
          null,
          known.detail(),
          known.fit(),
          level,
          modes,
          hash,
          until,
          known.indicative());
    }
    var unknown = (Outlook.Unknown) outlook;
    String reason = unknown.cause().name().toLowerCase(Locale.ROOT).replace('_', '-');
    return new Modes(
        now,
        Modes.State.UNKNOWN,
        reason,
        unknown.detail(),
        unknown.fit(),
        level,
        List.of(),
        hash,
        until);
  }

  private static Modes.Mode entry(Outlook.Entry entry) {
    Mode mode = entry.mode();
    return new Modes.Mode(
        mode.hz(),
        mode.damping(),
        mode.real(),
        mode.imag(),
        entry.shares().stream()
            .map(one -> new Modes.Participant(one.device(), one.share()))
            .toList());
  }
}
