package io.gridcert.stream.modes;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.Device;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.grid.modes.LiveModes;
import io.gridcert.grid.modes.Outlook;
import io.gridcert.grid.modes.Outlook.Cause;
import io.gridcert.grid.modes.Outlook.Unknown;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.stream.input.ModeSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one bundle's modes up to date, and never waits for them. The work is done elsewhere, one
 * piece at a time and always on the latest estimates, so nothing can queue up.
 */
final class AsyncModeEstimator {
  private static final long PERIOD_MS = 1000;
  private static final long OLDEST_MS = 30_000;

  /** The worker rests this many times as long as it worked, so a large grid cannot hog a core. */
  private static final int REST = 3;

  private static final Unknown WAITING =
      new Unknown(Cause.NOT_COMPUTED, "The modes are being computed.");

  /** An outlook, and when its estimates were the latest. */
  record DatedOutlook(Outlook outlook, long asOfMs) {}

  private final Executor worker;
  private final CompletableFuture<LiveModes> model;
  private final @Nullable Unknown refusal;
  private @Nullable CompletableFuture<Outlook> running;
  private @Nullable DatedOutlook latest;
  private boolean wanted;
  private long startedAtMs;
  private long restMs;

  AsyncModeEstimator(BundleShare bundle, ModeSettings settings, Executor worker) {
    this.worker = worker;
    refusal = refusal(bundle);
    List<Device> devices = bundle.certificates().stream().map(Certificate::device).toList();
    model =
        refusal != null
            ? new CompletableFuture<>()
            : CompletableFuture.supplyAsync(
                () ->
                    new LiveModes(
                        bundle.grid(), devices, settings.mostStates(), settings.worstFit()),
                worker);
  }

  DatedOutlook at(Map<String, Estimate> fresh, long nowMs) {
    if (!model.isDone()) {
      return new DatedOutlook(refusal == null ? WAITING : refusal, nowMs);
    }
    LiveModes modes;
    try {
      modes = model.join();
    } catch (CompletionException e) {
      return new DatedOutlook(failure(Cause.NO_MODEL, e), nowMs);
    }
    collect(nowMs);
    Optional<Unknown> objection = modes.objection(fresh);
    if (objection.isPresent()) {
      // The grid may be elsewhere by the time the data is good again.
      latest = null;
      wanted = false;
      return new DatedOutlook(objection.get(), nowMs);
    }
    if (running == null && Math.abs(nowMs - startedAtMs) >= restMs) {
      startedAtMs = nowMs;
      wanted = true;
      running =
          CompletableFuture.supplyAsync(() -> modes.estimate(fresh), worker)
              .exceptionally(e -> failure(Cause.NOT_COMPUTED, e));
    }
    return latest != null && Math.abs(nowMs - latest.asOfMs()) <= OLDEST_MS
        ? latest
        : new DatedOutlook(WAITING, nowMs);
  }

  private void collect(long nowMs) {
    if (running != null && running.isDone()) {
      latest = wanted ? new DatedOutlook(running.join(), startedAtMs) : null;
      restMs = Math.min(OLDEST_MS / 2, Math.max(PERIOD_MS, (1 + REST) * (nowMs - startedAtMs)));
      running = null;
    }
  }

  private static @Nullable Unknown refusal(BundleShare bundle) {
    if (bundle.grid().network() == null) {
      return new Unknown(Cause.NO_MODEL, "The grid file names no network.");
    }
    return Basis.isWanted(bundle)
        ? null
        : new Unknown(
            Cause.TOO_MANY_STATES,
            "The grid has "
                + bundle.deviceIds().size()
                + " devices, and live modes stop at "
                + Basis.MOST_DEVICES
                + ".");
  }

  private static Unknown failure(Cause cause, Throwable wrapped) {
    Throwable e = wrapped.getCause() == null ? wrapped : wrapped.getCause();
    return new Unknown(cause, "No modes: " + (e instanceof InputException ? e.getMessage() : e));
  }
}
