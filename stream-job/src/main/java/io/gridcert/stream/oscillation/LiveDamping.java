package io.gridcert.stream.oscillation;

import io.gridcert.core.damping.DampingMeter;
import io.gridcert.core.damping.MeasuredMode;
import io.gridcert.core.oscillation.DeviceScan;
import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.core.text.Words;
import io.gridcert.messaging.message.Oscillations;
import io.gridcert.messaging.message.Oscillations.ModeMeasurement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The measured modes of the last ten minutes. The ambient fit runs on a worker, one at a time. */
final class LiveDamping {
  static final int SPAN_S = 600;

  private static final Logger LOG = LoggerFactory.getLogger(LiveDamping.class);
  private static final int FIT_EVERY_S = 60;

  private final DampingMeter meter = new DampingMeter(SPAN_S);
  private final Executor worker;
  private final List<MeasuredMode> ringDowns = new ArrayList<>();
  private long seconds;
  private List<MeasuredMode> ambient = List.of();
  private @Nullable CompletableFuture<List<MeasuredMode>> fit;

  LiveDamping(Executor worker) {
    this.worker = worker;
  }

  void advance(
      long second, List<DeviceScan> scans, List<Oscillation> active, List<Oscillation> ended) {
    ringDowns.addAll(meter.advance(second, scans, active, ended));
    ringDowns.removeIf(mode -> second - mode.untilSecond() > SPAN_S);
    collect();
    if (++seconds % FIT_EVERY_S == 0 && fit == null) {
      fit = CompletableFuture.supplyAsync(meter.ambient(), worker).exceptionally(LiveDamping::none);
    }
  }

  /** Least damped first. */
  List<ModeMeasurement> modes(long second) {
    collect();
    Stream<MeasuredMode> recent =
        ambient.stream().filter(mode -> second - mode.untilSecond() <= 3 * FIT_EVERY_S);
    return MeasuredMode.merged(Stream.concat(ringDowns.stream(), recent).toList()).stream()
        .limit(Oscillations.MOST_MODES)
        .map(
            mode ->
                new ModeMeasurement(
                    mode.hz(),
                    mode.damping(),
                    mode.dampingError(),
                    mode.devices(),
                    Words.spelling(mode.from()),
                    Instant.ofEpochSecond(mode.untilSecond())))
        .toList();
  }

  private void collect() {
    if (fit != null && fit.isDone()) {
      ambient = fit.join();
      fit = null;
    }
  }

  private static List<MeasuredMode> none(Throwable failure) {
    LOG.warn("The damping could not be measured, and will be tried again", failure);
    return List.of();
  }
}
