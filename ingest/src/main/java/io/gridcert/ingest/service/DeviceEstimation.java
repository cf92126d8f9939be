package io.gridcert.ingest.service;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.ingest.estimator.Estimator;
import io.gridcert.ingest.estimator.Sample;
import io.gridcert.ingest.mapping.Binding;
import io.gridcert.ingest.mapping.ChannelIndex;
import io.gridcert.ingest.mapping.Mapping;
import io.gridcert.ingest.signal.Scan;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One device of one source, from scans to estimates. */
final class DeviceEstimation {
  private static final long ODD_DELAY_MICROS = 10_000_000;

  private final Mapping mapping;
  private final Consumer<String> warnings;
  private final Estimator estimator;
  private final ArrivalClock clock = new ArrivalClock();
  private final Set<String> hinted = new HashSet<>();
  private @Nullable Binding binding;
  private @Nullable DeviceSampling sampling;
  private boolean estimating;
  private String whyUnmapped = "";

  DeviceEstimation(Mapping mapping, Consumer<Estimate> out, Consumer<String> warnings) {
    this.mapping = mapping;
    this.warnings = warnings;
    this.estimator = new Estimator(mapping.profile(), out, this::hint);
    this.estimating = !mapping.tieLine();
  }

  /** If this throws, the device has no estimates until a later call succeeds. */
  void bind(ChannelIndex channels) {
    binding = null;
    clock.reset();
    binding = new Binding(mapping, channels, this::hint);
    whyUnmapped = "";
    if (sampling != null) {
      sampling.bind(channels);
    }
  }

  /** Call it before the first scan. Values that are held between reports give no samples. */
  void sampleTo(LongUnaryOperator publishedMicros, Consumer<SampleBatch> out) {
    sampling = mapping.profile().held() ? null : new DeviceSampling(mapping, publishedMicros, out);
  }

  void stopEstimating() {
    estimating = false;
  }

  void acceptRecorded(Scan scan) {
    if (binding != null) {
      accept(scan, binding.sample(scan, scan.timeMicros()));
    }
  }

  void acceptLive(Scan scan, long arrivalMicros) {
    if (binding != null) {
      long time =
          clock.timeMicros(scan.timeMicros(), binding.clockErrorSeconds(scan), arrivalMicros);
      if (Math.abs(arrivalMicros - time) > ODD_DELAY_MICROS) {
        hint(
            "its times are over 10 s from this machine's, so they will not count as current; unless that is a backlog, check both clocks");
      }
      if (clock.isSettled()) {
        accept(scan, binding.sample(scan, time));
        return;
      }
    }
    estimator.unreadable();
  }

  void unreadable() {
    estimator.unreadable();
  }

  void finish() {
    estimator.finish();
  }

  /** Reports why {@link #bind} failed, unless it failed for the same reason last time. */
  void unmapped(String why) {
    if (!why.equals(whyUnmapped)) {
      warn("has no estimates: " + why);
    }
    whyUnmapped = why;
  }

  private void accept(Scan scan, Sample sample) {
    if (estimating) {
      estimator.expectEvery(scan.periodMicros());
      estimator.accept(sample);
    }
    if (sampling != null) {
      sampling.accept(scan, sample);
    }
  }

  private void hint(String hint) {
    if (hinted.add(hint)) {
      warn(hint);
    }
  }

  private void warn(String message) {
    warnings.accept("device " + mapping.profile().device() + ": " + message);
  }
}
