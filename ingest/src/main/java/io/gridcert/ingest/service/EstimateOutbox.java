package io.gridcert.ingest.service;

import io.gridcert.core.judge.Estimate;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the sources and a sink that may block. When it is full the oldest estimate goes,
 * as the newest matters most.
 */
final class EstimateOutbox implements Consumer<Estimate> {
  private final int capacity;
  private final Sink sink;
  private final MeterRegistry registry;
  private final Consumer<String> warnings;
  private final ArrayDeque<Estimate> queue = new ArrayDeque<>();
  private final Map<String, Counter> drops = new ConcurrentHashMap<>();
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private final Thread sender = new Thread(this::send, "gridcert-ingest-outbox");
  private boolean closed;
  private boolean dropping;

  EstimateOutbox(int capacity, Sink sink, MeterRegistry registry, Consumer<String> warnings) {
    this.capacity = capacity;
    this.sink = sink;
    this.registry = registry;
    this.warnings = warnings;
    Gauge.builder("gridcert.ingest.buffered", this::size)
        .description("Estimates that wait for Kafka")
        .register(registry);
    sender.setDaemon(true);
  }

  void start() {
    sender.start();
  }

  /** Completes when the outbox is closed and empty, or with the failure of the sink. */
  CompletableFuture<Void> drained() {
    return drained;
  }

  Counter drops(String source) {
    return drops.computeIfAbsent(source, name -> drops(registry, name));
  }

  static Counter drops(MeterRegistry registry, String source) {
    return Counter.builder("gridcert.ingest.dropped")
        .description("Estimates that were dropped because Kafka did not take them")
        .tag("source", source)
        .register(registry);
  }

  @Override
  public synchronized void accept(Estimate estimate) {
    if (queue.size() >= capacity) {
      drops(queue.removeFirst().source()).increment();
      if (!dropping) {
        warnings.accept(capacity + " estimates wait to be sent, so the oldest are being dropped");
      }
      dropping = true;
    }
    queue.addLast(estimate);
    if (queue.size() == 1) {
      notifyAll();
    }
  }

  /** No more will come. */
  synchronized void finish() {
    closed = true;
    notifyAll();
  }

  void close(Duration patience) throws InterruptedException {
    finish();
    try {
      sender.join(patience.toMillis());
    } finally {
      sender.interrupt();
      sink.close();
    }
  }

  private void send() {
    try {
      for (Estimate next = take(); next != null; next = take()) {
        sink.accept(next);
      }
      sink.flush();
      drained.complete(null);
    } catch (InterruptedException | RuntimeException e) {
      drained.completeExceptionally(e);
    }
  }

  private synchronized @Nullable Estimate take() throws InterruptedException {
    while (queue.isEmpty() && !closed) {
      dropping = false;
      wait();
    }
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return queue.pollFirst();
  }

  private synchronized int size() {
    return queue.size();
  }
}
