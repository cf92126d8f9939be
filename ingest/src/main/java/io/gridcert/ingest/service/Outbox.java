package io.gridcert.ingest.service;

import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.samples.SampleRecord;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the sources and a sink that may block. When it is full the oldest record goes, as
 * the newest matters most.
 */
final class Outbox<T> implements Consumer<T> {
  private final RecordKind kind;
  private final Function<T, String> sourceOf;
  private final int capacity;
  private final Consumer<T> sink;
  private final Runnable flush;
  private final MeterRegistry registry;
  private final Consumer<String> warnings;
  private final ArrayDeque<T> queue = new ArrayDeque<>();
  private final Map<String, Counter> drops = new ConcurrentHashMap<>();
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private final Thread sender = new Thread(this::send, "gridcert-ingest-outbox");
  private boolean closed;
  private boolean dropping;

  private Outbox(
      RecordKind kind,
      Function<T, String> sourceOf,
      int capacity,
      Consumer<T> sink,
      Runnable flush,
      MeterRegistry registry,
      Consumer<String> warnings) {
    this.kind = kind;
    this.sourceOf = sourceOf;
    this.flush = flush;
    this.capacity = capacity;
    this.sink = sink;
    this.registry = registry;
    this.warnings = warnings;
    kind.gaugeWaiting(registry, this::size);
    sender.setDaemon(true);
  }

  static Outbox<Estimate> ofEstimates(
      int capacity, Sink sink, MeterRegistry registry, Consumer<String> warnings) {
    return new Outbox<>(
        RecordKind.ESTIMATES,
        Estimate::source,
        capacity,
        sink::accept,
        sink::flush,
        registry,
        warnings);
  }

  static Outbox<SampleRecord> ofSamples(
      int capacity, SampleSink sink, MeterRegistry registry, Consumer<String> warnings) {
    return new Outbox<>(
        RecordKind.SAMPLES,
        record -> record.batch().source(),
        capacity,
        sink::accept,
        sink::flush,
        registry,
        warnings);
  }

  void start() {
    sender.start();
  }

  /** Completes when the outbox is closed and empty, or with the failure of the sink. */
  CompletableFuture<Void> drained() {
    return drained;
  }

  Counter drops(String source) {
    return drops.computeIfAbsent(source, name -> kind.drops(registry, name));
  }

  @Override
  public synchronized void accept(T record) {
    if (queue.size() >= capacity) {
      drops(sourceOf.apply(queue.removeFirst())).increment();
      if (!dropping) {
        warnings.accept(
            capacity + " " + kind.plural + " wait to be sent, so the oldest are being dropped");
      }
      dropping = true;
    }
    queue.addLast(record);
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
    }
  }

  private void send() {
    try {
      for (T next = take(); next != null; next = take()) {
        sink.accept(next);
      }
      flush.run();
      drained.complete(null);
    } catch (InterruptedException | RuntimeException e) {
      drained.completeExceptionally(e);
    }
  }

  private synchronized @Nullable T take() throws InterruptedException {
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
