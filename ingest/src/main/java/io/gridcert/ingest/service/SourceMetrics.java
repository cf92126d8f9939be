package io.gridcert.ingest.service;

import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.signal.Discard;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The meters of one source. */
final class SourceMetrics {
  private static final double UP_WITHIN_SECONDS = 5;

  private final MeterRegistry registry;
  private final String source;
  private final Counter frames;
  private final Counter reconnects;
  private final List<Counter> discards;
  private final List<Counter> estimates;
  private volatile long lastFrameNanos = System.nanoTime();
  private volatile boolean flowing;
  private volatile int unmapped;

  SourceMetrics(MeterRegistry registry, String source) {
    this.registry = registry;
    this.source = source;
    frames = register(counter("frames", "Data frames, rows or scans that were read"));
    reconnects = register(counter("reconnects", "Failed attempts and lost connections"));
    discards =
        Arrays.stream(Discard.values())
            .map(c -> counter("discarded", "Input that could not be used").tag("cause", c.label()))
            .map(this::register)
            .toList();
    estimates =
        Arrays.stream(Quality.values())
            .map(quality -> quality.name().toLowerCase(Locale.ROOT))
            .map(quality -> counter("estimates", "Estimates made").tag("quality", quality))
            .map(this::register)
            .toList();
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
    discards.get(cause.ordinal()).increment();
  }

  void estimated(Quality quality) {
    estimates.get(quality.ordinal()).increment();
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
    return Counter.builder("gridcert.ingest." + name).description(description).tag("source", source);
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
