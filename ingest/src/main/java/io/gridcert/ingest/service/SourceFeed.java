package io.gridcert.ingest.service;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.text.Printable;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.sources.Source;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;

/** What live and recorded sources share: a track for each device, meters, and a voice. */
abstract class SourceFeed implements Feed {
  final Source source;
  final List<DeviceEstimation> tracks;
  final SourceMetrics metrics;
  private final Consumer<String> warnings;

  SourceFeed(
      Source source, Consumer<Estimate> out, MeterRegistry registry, Consumer<String> warnings) {
    this.source = source;
    this.warnings = warnings;
    this.metrics = new SourceMetrics(registry, source.name());
    Consumer<Estimate> counted =
        estimate -> {
          metrics.estimated(estimate.quality());
          out.accept(estimate);
        };
    this.tracks =
        source.devices().stream()
            .map(device -> new DeviceEstimation(device, counted, this::warn))
            .toList();
  }

  @Override
  public void unreadable(Discard cause, String detail) {
    discarded(cause, detail);
    tracks.forEach(DeviceEstimation::unreadable);
  }

  final void sampleTo(LongUnaryOperator publishedMicros, Consumer<SampleBatch> out) {
    tracks.forEach(track -> track.sampleTo(publishedMicros, out));
  }

  /** Names come off the wire, so they must not move a terminal's cursor or forge a line. */
  final void warn(String message) {
    warnings.accept(Printable.of("source " + source.name() + ": " + message));
  }
}
