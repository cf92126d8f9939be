package io.gridcert.app.check;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.estimate.EstimateFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges a file on every core. The calling thread reads batches, the lanes judge them, and one more
 * thread hands on their results in the file's order.
 */
final class EstimateFileChecker implements AutoCloseable {
  /** Few enough that the rows in flight stay in cache, and die young in a small heap. */
  private static final int BATCH_ROWS = 512;

  private static final int BATCH_TEXT_CHARS = 1 << 19;
  private static final int BATCHES_AHEAD = 4;
  private static final int MOST_LANES = 8;

  private final List<JudgeThread> lanes;
  private final Consumer<JudgedEstimate> out;
  private final ExecutorService printer = Executors.newSingleThreadExecutor();
  private final Deque<CompletableFuture<Void>> batches = new ArrayDeque<>();
  private List<Estimate> filling = new ArrayList<>();
  private int fillingChars;

  EstimateFileChecker(Bundle bundle, double warningHeadroom, Consumer<JudgedEstimate> out) {
    int count = Math.min(MOST_LANES, Runtime.getRuntime().availableProcessors());
    this.lanes = JudgeThread.dealt(bundle.certificates(), count, warningHeadroom);
    this.out = out;
  }

  /** If the file breaks off, the rows before the break are still handed on. */
  void check(EstimateFile file) {
    try {
      for (Estimate estimate = file.next(); estimate != null; estimate = file.next()) {
        add(estimate);
      }
    } catch (InputException e) {
      drain(0);
      throw e;
    }
    drain(0);
  }

  @Override
  public void close() {
    lanes.forEach(JudgeThread::close);
    printer.shutdownNow();
  }

  private void add(Estimate estimate) {
    filling.add(estimate);
    fillingChars += estimate.device().length() + estimate.source().length();
    if (filling.size() == BATCH_ROWS || fillingChars >= BATCH_TEXT_CHARS) {
      drain(BATCHES_AHEAD);
    }
  }

  /** Sends off the batch that was filling, and finishes all but the newest {@code left}. */
  private void drain(int left) {
    List<Estimate> estimates = filling;
    filling = new ArrayList<>(BATCH_ROWS);
    fillingChars = 0;
    @Nullable JudgedEstimate[] results = new JudgedEstimate[estimates.size()];
    // The batch before is awaited too, which keeps the order and stops all after a failure.
    Stream<CompletableFuture<Void>> awaited =
        Stream.concat(
            Stream.ofNullable(batches.peekLast()),
            lanes.stream().map(lane -> lane.judge(estimates, results)));
    batches.add(
        CompletableFuture.allOf(awaited.toArray(CompletableFuture<?>[]::new))
            .thenRunAsync(() -> handOn(estimates, results), printer));
    while (batches.size() > left) {
      finish(batches.remove());
    }
  }

  private void handOn(List<Estimate> estimates, @Nullable JudgedEstimate[] results) {
    for (int i = 0; i < results.length; i++) {
      JudgedEstimate result = results[i];
      out.accept(result != null ? result : JudgedEstimate.ofUnknownDevice(estimates.get(i)));
    }
  }

  /** Throws what the batch's own thread threw. */
  private static void finish(CompletableFuture<Void> batch) {
    try {
      batch.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
