package io.gridcert.ingest.service;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.ingest.link.Connection;
import io.gridcert.ingest.sources.Origin;
import io.gridcert.ingest.sources.Source;
import io.gridcert.ingest.sources.Sources;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.samples.SampleRecord;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running sources of one sources file. */
public final class Ingest implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Ingest.class);
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** The job refuses a live batch that has waited for seconds, so a longer queue is of no use. */
  private static final int MOST_WAITING_BATCHES = 20_000;

  private final MeterRegistry registry;
  private final Consumer<String> warnings;
  private final @Nullable Sink sink;
  private final @Nullable SampleSink sampleSink;
  private final @Nullable Outbox<Estimate> estimates;
  private final @Nullable Outbox<SampleRecord> samples;
  private final List<Outbox<?>> outboxes;
  private final EventLoopGroup loops =
      new MultiThreadIoEventLoopGroup(
          Math.max(1, Runtime.getRuntime().availableProcessors() / 2),
          new DefaultThreadFactory("gridcert-ingest-net", true),
          NioIoHandler.newFactory());
  private final ExecutorService workers =
      Executors.newCachedThreadPool(new DefaultThreadFactory("gridcert-ingest-work", true));
  private final List<Connection> connections = new ArrayList<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private final CompletableFuture<Void> ended;

  /** What has no sink is not made. */
  private Ingest(
      Sources sources,
      @Nullable Sink sink,
      @Nullable SampleSink sampleSink,
      MeterRegistry registry,
      Consumer<String> warnings) {
    this.registry = registry;
    this.warnings = warnings;
    this.sink = sink;
    this.sampleSink = sampleSink;
    estimates =
        sink == null ? null : Outbox.ofEstimates(sources.buffer(), sink, registry, warnings);
    samples =
        sampleSink == null
            ? null
            : Outbox.ofSamples(
                Math.min(sources.buffer(), MOST_WAITING_BATCHES), sampleSink, registry, warnings);
    outboxes = Stream.<@Nullable Outbox<?>>of(estimates, samples).filter(Objects::nonNull).toList();
    outboxes.forEach(Outbox::start);
    var played =
        CompletableFuture.allOf(
            sources.all().stream().map(this::run).toArray(CompletableFuture<?>[]::new));
    var unused = played.whenComplete((done, failure) -> outboxes.forEach(Outbox::finish));
    CompletableFuture<Void> drained =
        allUnlessOneFails(outboxes.stream().map(Outbox::drained).toList());
    this.ended = drained.thenCompose(done -> closed.get() ? drained : played);
  }

  /** Starts with Kafka as the sink of estimates and samples, and warnings in the log. */
  public static Ingest toKafka(Sources sources, KafkaSettings kafka, MeterRegistry registry) {
    return toKafka(sources, kafka, registry, LOG::warn);
  }

  /** A login that was set up for estimates alone goes on without the samples. */
  @Internal
  public static Ingest toKafka(
      Sources sources, KafkaSettings kafka, MeterRegistry registry, Consumer<String> warnings) {
    check(sources);
    var sink = new KafkaSink(kafka, registry, warnings);
    SampleSink sampleSink = null;
    try {
      sampleSink = sources.haveSamples() ? new KafkaSampleSink(kafka, registry, warnings) : null;
    } catch (ServiceException e) {
      warnings.accept("no samples are sent, so no oscillation can be seen: " + e.getMessage());
    }
    return new Ingest(sources, sink, sampleSink, registry, warnings);
  }

  /** Sends samples and no estimates, for a job that has no grid. */
  @Internal
  public static Ingest samplesToKafka(
      Sources sources, KafkaSettings kafka, MeterRegistry registry, Consumer<String> warnings) {
    if (!sources.haveSamples()) {
      throw new InputException("no source has the frames that samples need; add a PMU");
    }
    check(sources);
    return new Ingest(
        sources, null, new KafkaSampleSink(kafka, registry, warnings), registry, warnings);
  }

  /**
   * As {@link #start(Sources, Sink, MeterRegistry, Consumer)}, with samples beside the estimates.
   */
  @Internal
  public static Ingest start(
      Sources sources,
      Sink sink,
      SampleSink sampleSink,
      MeterRegistry registry,
      Consumer<String> warnings) {
    check(sources);
    return new Ingest(sources, sink, sampleSink, registry, warnings);
  }

  /** Starts with warnings in the log. */
  public static Ingest start(Sources sources, Sink sink, MeterRegistry registry) {
    return start(sources, sink, registry, LOG::warn);
  }

  /**
   * Starts every source, and returns at once. A recording that does not fit its mapping is an
   * InputException, and then nothing starts.
   *
   * @param sink is closed by {@link #close}
   * @param warnings hears of lost links, unusable input and likely mistakes, from any thread
   */
  public static Ingest start(
      Sources sources, Sink sink, MeterRegistry registry, Consumer<String> warnings) {
    check(sources);
    return new Ingest(sources, sink, null, registry, warnings);
  }

  /** Throws an InputException if a recording cannot be read, or does not fit its mapping. */
  public static void check(Sources sources) {
    for (Source source : sources.all()) {
      if (source.origin() instanceof Origin.Recorded) {
        unpaced(source, estimate -> {}, warning -> {}).probe();
      }
    }
  }

  /** Reads recordings one after another on this thread, at full speed and with their own times. */
  public static void convert(Sources sources, Consumer<Estimate> sink, Consumer<String> warnings) {
    if (!sources.areAllRecordings()) {
      throw new InputException("only recordings can be read at full speed; a source here is live");
    }
    check(sources);
    InputException failure = null;
    for (Source source : sources.all()) {
      try {
        unpaced(source, sink, warnings).play();
      } catch (InputException e) {
        if (failure != null) {
          warnings.accept(String.valueOf(failure.getMessage()));
        }
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /**
   * Completes when every source was a recording and the sink has had its last estimate, or on
   * {@link #close}. It fails if the sink did, or at the end if a recording did.
   */
  public CompletableFuture<Void> ended() {
    return ended.copy();
  }

  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    var closing = connections.stream().map(Connection::close).toList();
    workers.shutdownNow();
    try {
      for (var connection : closing) {
        connection.await(PATIENCE.toMillis());
      }
      loops
          .shutdownGracefully(0, PATIENCE.toSeconds(), TimeUnit.SECONDS)
          .await(PATIENCE.toMillis());
      for (Outbox<?> outbox : outboxes) {
        outbox.close(PATIENCE);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      if (sink != null) {
        sink.close();
      }
      if (sampleSink != null) {
        sampleSink.close();
      }
    }
  }

  private static CompletableFuture<Void> allUnlessOneFails(List<CompletableFuture<Void>> parts) {
    CompletableFuture<Void> all =
        CompletableFuture.allOf(parts.toArray(CompletableFuture<?>[]::new));
    for (CompletableFuture<Void> part : parts) {
      var unused =
          part.exceptionally(
              failure -> {
                all.completeExceptionally(failure);
                return null;
              });
    }
    return all;
  }

  private static RecordedFeed unpaced(
      Source source, Consumer<Estimate> sink, Consumer<String> warnings) {
    return new RecordedFeed(source, micros -> {}, sink, new SimpleMeterRegistry(), warnings);
  }

  /** The future of a live source never completes. */
  private CompletableFuture<Void> run(Source source) {
    outboxes.forEach(each -> each.drops(source.name()));
    Consumer<Estimate> outbox = estimates == null ? estimate -> {} : estimates;
    if (source.origin() instanceof Origin.Live live) {
      var feed = new LiveFeed(source, outbox, registry, warnings);
      route(feed, micros -> micros, false);
      var connection = new Connection(live.link(), loops.next(), workers, feed, feed::lost);
      connections.add(connection);
      connection.start();
      return new CompletableFuture<>();
    }
    var recorded = (Origin.Recorded) source.origin();
    var pace = new ReplayPacer(recorded.speed());
    Consumer<Estimate> out =
        recorded.keepTimes() ? outbox : e -> outbox.accept(e.withTimeMs(pace.dueMs()));
    var replay = new RecordedFeed(source, pace::await, out, registry, warnings);
    boolean ownTimes = recorded.samplesKeepTheirTimes();
    route(replay, micros -> ownTimes ? micros : pace.dueMicros(), ownTimes);
    return CompletableFuture.runAsync(() -> play(replay), workers);
  }

  private void route(SourceFeed feed, LongUnaryOperator publishedMicros, boolean replayed) {
    Outbox<SampleRecord> outbox = samples;
    if (outbox != null) {
      feed.sampleTo(publishedMicros, batch -> outbox.accept(new SampleRecord(batch, replayed)));
    }
    if (estimates == null) {
      feed.tracks.forEach(DeviceEstimation::stopEstimating);
    }
  }

  private void play(RecordedFeed replay) {
    try {
      replay.play();
      LOG.info("source {}: the recording has ended", replay.source.name());
    } catch (CancellationException e) {
      LOG.debug("source {}: stopped", replay.source.name());
    } catch (RuntimeException e) {
      if (!closed.get()) {
        replay.warn(e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString());
        throw e;
      }
    }
  }
}
