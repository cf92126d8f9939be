package io.gridcert.ingest.service;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.ingest.mapping.ChannelIndex;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Scan;
import io.gridcert.ingest.sources.Source;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A live source. A fault silences only the devices that it touches, and is logged sparingly. */
final class LiveFeed extends SourceFeed {
  private static final Logger LOG = LoggerFactory.getLogger(LiveFeed.class);
  private static final Duration QUIET = Duration.ofMinutes(1);
  private static final String LINK = "link";

  private final Map<String, Long> warnedAtNanos = new HashMap<>();

  LiveFeed(
      Source source, Consumer<Estimate> out, MeterRegistry registry, Consumer<String> warnings) {
    super(source, out, registry, warnings);
  }

  @Override
  public void channels(List<Channel> channels) {
    var index = new ChannelIndex(channels);
    int unmapped = 0;
    for (DeviceEstimation track : tracks) {
      try {
        track.bind(index);
      } catch (InputException e) {
        unmapped++;
        track.unmapped(String.valueOf(e.getMessage()));
      }
    }
    metrics.unmapped(unmapped);
  }

  @Override
  public void scan(Scan scan) {
    if (metrics.frame()) {
      LOG.info("source {}: receiving data", source.name());
      warnedAtNanos.remove(LINK);
    }
    long arrivalMicros = System.currentTimeMillis() * 1000;
    for (DeviceEstimation track : tracks) {
      track.acceptLive(scan, arrivalMicros);
    }
  }

  @Override
  public void discarded(Discard cause, String detail) {
    metrics.discarded(cause);
    warnSparingly(cause.name(), detail);
  }

  void lost(String why) {
    metrics.lost();
    warnSparingly(LINK, why + " (trying again)");
  }

  private void warnSparingly(String topic, String message) {
    long now = System.nanoTime();
    Long before = warnedAtNanos.get(topic);
    if (before == null || now - before > QUIET.toNanos()) {
      warnedAtNanos.put(topic, now);
      warn(message);
    }
  }
}
