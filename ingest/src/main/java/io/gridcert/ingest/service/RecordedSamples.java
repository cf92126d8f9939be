package io.gridcert.ingest.service;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.ingest.sources.Source;
import io.gridcert.ingest.sources.Sources;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads recordings side by side, at full speed and in constant memory, as seconds of samples. */
@Internal
public final class RecordedSamples {
  /** The filter of a slow device finishes a second this much later than a fast one's. */
  private static final int DISORDER_S = 10;

  private final NavigableMap<Long, List<SampleBatch>> waiting = new TreeMap<>();
  private final Consumer<List<SampleBatch>> out;
  private long passedSecond = Long.MIN_VALUE;
  private long late;

  private RecordedSamples(Consumer<List<SampleBatch>> out) {
    this.out = out;
  }

  /**
   * Gives {@code out} all batches of each second, in order of time. Rows that cannot be read are an
   * InputException at the end, when the rest have been used.
   */
  public static void read(
      Sources sources, Consumer<List<SampleBatch>> out, Consumer<String> warnings) {
    if (!sources.areAllRecordings()) {
      throw new InputException(
          "a source here is live; this reads only recordings, and 'run --sources' watches live ones");
    }
    Ingest.check(sources);
    List<RecordingReader> readers =
        sources.all().stream().map(source -> new RecordingReader(source, warnings)).toList();
    var merger = new RecordedSamples(out);
    try {
      merger.merge(new ArrayList<>(readers));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the reading was stopped");
    } finally {
      readers.forEach(reader -> reader.thread.interrupt());
    }
    for (RecordingReader reader : readers) {
      RuntimeException failure = reader.failure;
      if (failure != null) {
        throw failure;
      }
    }
    if (merger.late > 0) {
      throw new InputException(
          "time steps back in a recording, so %d seconds of devices' samples were left out; split it there, or sort it"
              .formatted(merger.late));
    }
  }

  private void merge(List<RecordingReader> open) throws InterruptedException {
    while (!open.isEmpty()) {
      RecordingReader behind =
          Collections.min(open, Comparator.comparingLong(reader -> reader.second));
      if (behind.second != Long.MIN_VALUE) {
        pass(behind.second - DISORDER_S);
      }
      SampleBatch batch = behind.queue.take().orElse(null);
      if (batch == null) {
        open.remove(behind);
      } else if (batch.second() <= passedSecond) {
        late++;
      } else {
        behind.second = batch.second();
        waiting.computeIfAbsent(batch.second(), second -> new ArrayList<>()).add(batch);
      }
    }
    pass(Long.MAX_VALUE);
  }

  private void pass(long beforeSecond) {
    while (!waiting.isEmpty() && waiting.firstKey() < beforeSecond) {
      passedSecond = waiting.firstKey();
      out.accept(waiting.pollFirstEntry().getValue());
    }
  }

  /** Plays one recording on a thread of its own. An empty item ends its queue. */
  private static final class RecordingReader {
    final BlockingQueue<Optional<SampleBatch>> queue = new ArrayBlockingQueue<>(4096);
    final Thread thread;
    long second = Long.MIN_VALUE;
    volatile @Nullable RuntimeException failure;

    RecordingReader(Source source, Consumer<String> warnings) {
      var feed =
          new RecordedFeed(
              source, micros -> {}, estimate -> {}, new SimpleMeterRegistry(), warnings);
      feed.sampleTo(micros -> micros, batch -> put(Optional.of(batch)));
      feed.tracks.forEach(DeviceEstimation::stopEstimating);
      thread = new Thread(() -> play(feed), "gridcert-recording");
      thread.setDaemon(true);
      thread.start();
    }

    private void play(RecordedFeed feed) {
      failure = new IllegalStateException("the reader of " + feed.source.name() + " died");
      try {
        feed.play();
        failure = null;
      } catch (RuntimeException e) {
        failure = e;
      } finally {
        if (!Thread.currentThread().isInterrupted()) {
          put(Optional.empty());
        }
      }
    }

    private void put(Optional<SampleBatch> item) {
      try {
        queue.put(item);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the reading was stopped");
      }
    }
  }
}
