package io.gridcert.ingest.service;

import io.gridcert.core.samples.SampleBatch;
import io.gridcert.ingest.estimator.Sample;
import io.gridcert.ingest.estimator.SampleBatcher;
import io.gridcert.ingest.mapping.Binding;
import io.gridcert.ingest.mapping.ChannelIndex;
import io.gridcert.ingest.mapping.Mapping;
import io.gridcert.ingest.mapping.Measurement;
import io.gridcert.ingest.signal.Scan;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One device of one source, from scans to batches of samples. */
final class DeviceSampling {
  private final Mapping mapping;
  private final SampleBatcher batcher;
  private final LongUnaryOperator clock;
  private @Nullable Binding withoutReference;

  /** {@code clock} gives the time to publish for a scan's own. */
  DeviceSampling(Mapping mapping, LongUnaryOperator clock, Consumer<SampleBatch> out) {
    this.mapping = mapping;
    this.clock = clock;
    batcher = new SampleBatcher(mapping.profile(), mapping.tieLine(), out);
  }

  /** A reference swings too, so an angle taken from it would give a wrong flow of energy. */
  void bind(ChannelIndex channels) {
    if (mapping.measurement() instanceof Measurement.Phasors phasors
        && phasors.reference() != null) {
      var own =
          new Measurement.Phasors(
              phasors.voltage(),
              phasors.current(),
              phasors.toPhaseVolts(),
              phasors.toAmperes(),
              null,
              0);
      withoutReference =
          new Binding(
              new Mapping(mapping.profile(), mapping.baseKv(), own, mapping.inService(), null),
              channels,
              hint -> {});
    }
  }

  void accept(Scan scan, Sample sample) {
    Sample own =
        withoutReference == null ? sample : withoutReference.sample(scan, sample.timeMicros());
    batcher.accept(
        new Sample(
            clock.applyAsLong(own.timeMicros()),
            own.point(),
            own.angleDeg(),
            own.angleErrorDeg(),
            own.quality(),
            own.inService(),
            null));
  }
}
