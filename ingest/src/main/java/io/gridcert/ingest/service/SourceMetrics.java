package io.gridcert.ingest.service;

import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.core.text.Words;
import io.gridcert.ingest.signal.Discard;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The meters of one source. */
final class SourceMetrics {
  private static final double UP_WITHIN_SECONDS = 5;

  private final MeterRegistry registry;
  private final String source;
  private final Counter frames;
  private final Counter reconnects;
  private final Map<Discard, Counter> discards = new EnumMap<>(Discard.class);
  private final Map<Quality, Counter> estimates = new EnumMap<>(Quality.class);
  private volatile long lastFrameNanos = System.nanoTime();
  private volatile boolean flowing;
  private volatile int unmapped;

  SourceMetrics(MeterRegistry registry, String source) {
    this.registry = registry;
    this.source = source;
    frames = register(counter("frames", "Data frames, rows or scans that were read"));
    reconnects = register(counter("reconnects", "Failed attempts and lost connections"));
    for (Discard cause : Discard.values()) {
      var counter = counter("discarded", "Input that could not be used");
      discards.put(cause, register(counter.tag("cause", Words.spelling(cause))));
    }
    for (Quality quality : Quality.values()) {
      var counter = counter("estimates", "Estimates made");
      estimates.put(quality, register(counter.tag("quality", Words.spelling(quality))));
    }
    gauge("up", "1 if the source is connected and sent data in the last 5 s", this::up);
    gauge("silence.seconds", "Time since the source's last data", this::silenceSeconds);
    gauge("unmapped.devices", "Devices whose channels the source does not have", () -> unmapped);
  }

  /** Returns whether this is the first frame of a connection. */
  boolean frame() {
    frames.increment();
    lastFrameNanos = System.nanoTime();
    boolean first = !flowing;
    flowing = true;
    return first;
  }

  void lost() {
    reconnects.increment();
    flowing = false;
  }

  void discarded(Discard cause) {
    Objects.requireNonNull(discards.get(cause)).increment();
  }

  void estimated(Quality quality) {
    Objects.requireNonNull(estimates.get(quality)).increment();
  }

  void unmapped(int devices) {
    unmapped = devices;
  }

  private int up() {
    return flowing && silenceSeconds() < UP_WITHIN_SECONDS ? 1 : 0;
  }

  private double silenceSeconds() {
    return (System.nanoTime() - lastFrameNanos) * 1e-9;
  }

  private Counter.Builder counter(String name, String description) {
    return Counter.builder("gridcert.ingest." + name)
        .description(description)
        .tag("source", source);
  }

  private Counter register(Counter.Builder counter) {
    return counter.register(registry);
  }

  private void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder("gridcert.ingest." + name, value)
        .description(description)
        .tag("source", source)
        .register(registry);
  }
}
