package io.gridcert.stream.modes;

import io.gridcert.core.failure.InputException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work on another thread, which its owner polls. */
final class BackgroundJob<T> {
  private static final Logger LOG = LoggerFactory.getLogger(BackgroundJob.class);

  private final FutureTask<T> task;
  private volatile boolean ended;

  BackgroundJob(Executor worker, Callable<T> work) {
    task = new FutureTask<>(work);
    worker.execute(
        () -> {
          task.run();
          ended = true;
        });
  }

  /** Whether its thread is free again. After {@link #cancel} that takes a moment. */
  boolean hasEnded() {
    return ended;
  }

  void cancel() {
    task.cancel(true);
  }

  boolean isCancelled() {
    return task.isCancelled();
  }

  /** The result of a job that has ended uncancelled, or what stands for its failure's words. */
  T result(Function<String, T> onFailure) {
    try {
      return task.get();
    } catch (ExecutionException e) {
      return onFailure.apply(words(Objects.requireNonNullElse(e.getCause(), e)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return onFailure.apply("it was interrupted");
    }
  }

  static String words(Throwable failure) {
    if (failure instanceof InputException) {
      return String.valueOf(failure.getMessage());
    }
    LOG.warn("A part of the count failed", failure);
    return failure instanceof OutOfMemoryError ? "the job needs a larger heap" : failure.toString();
  }
}
