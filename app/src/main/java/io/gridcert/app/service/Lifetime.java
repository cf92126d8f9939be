package io.gridcert.app.service;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The life of a long-running command. It ends on Ctrl-C, SIGTERM, an interrupt of the calling
 * thread, {@link #stop}, or the failure of a part; then its parts are closed, the last one first. A
 * second Ctrl-C ends the process at once.
 */
public final class Lifetime {
  private static final Duration START_UP_GRACE = Duration.ofSeconds(30);
  private static final Duration CLOSE_GRACE = Duration.ofSeconds(30);
  private static final int KILLED_BY_SIGINT = 130;

  /** Wrappers such as timeout deliver one signal twice: to the process and to its group. */
  private static final Duration ECHO = Duration.ofSeconds(1);

  /** Starts the parts and hands them to the lifetime. It is interrupted if the end comes first. */
  public interface StartUp {
    void start(Lifetime lifetime) throws Exception;
  }

  /** Work on a thread of its own. */
  public interface Work {
    void run() throws Exception;
  }

  private final CompletableFuture<Optional<Throwable>> end = new CompletableFuture<>();
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private @Nullable Long firstSignalNanos;
  private boolean closed;

  private Lifetime() {}

  /** Runs to the end. Returns status 0, or throws the first failure. */
  public static int run(StartUp startUp) {
    var lifetime = new Lifetime();
    var signals = new StopSignalHandler(lifetime::signalled);
    try (signals) {
      Thread starter = lifetime.thread("start-up", () -> startUp.start(lifetime));
      Optional<Throwable> failure = lifetime.awaitEnd();
      starter.interrupt();
      join(starter, START_UP_GRACE);
      lifetime.closeParts();
      if (failure.isEmpty()) {
        return ExitStatus.GOOD;
      }
      if (failure.get() instanceof Error error) {
        throw error;
      }
      throw failure.get() instanceof RuntimeException e
          ? e
          : new ServiceException("cannot go on: " + failure.get(), failure.get());
    }
  }

  /** Closes this part at the end, before the parts that were handed over earlier. */
  public <T extends AutoCloseable> T own(T part) {
    synchronized (parts) {
      if (!closed) {
        parts.push(part);
        return part;
      }
    }
    close(part);
    return part;
  }

  /** Runs work on its own thread, and interrupts it at the end. If it throws, the command fails. */
  public void spawn(String name, Work work) {
    Thread thread = thread(name, work);
    own(
        () -> {
          thread.interrupt();
          thread.join();
        });
  }

  /**
   * Computes on a thread of its own, which the end does not wait for. A failure is the command's.
   */
  public <T> CompletableFuture<T> compute(String name, Callable<T> work) {
    var result = new CompletableFuture<T>();
    var unused = thread(name, () -> result.complete(work.call()));
    return result;
  }

  /** Fails the command if this part, which should run until it is closed, ends by itself. */
  public void watch(String name, CompletionStage<?> ended) {
    var unused = ended.whenComplete((result, failure) -> fail(failureOf(name, failure)));
  }

  /** Ends the command well after this long; never, if it is null. */
  public void stopAfter(@Nullable Duration duration) {
    if (duration != null) {
      CompletableFuture.delayedExecutor(duration.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
          .execute(this::stop);
    }
  }

  /** Ends the command well. */
  public void stop() {
    end.complete(Optional.empty());
  }

  /** Ends the command with this failure, unless it is ending already. */
  public void fail(Throwable failure) {
    end.complete(Optional.of(unwrap(failure)));
  }

  private static Throwable failureOf(String name, @Nullable Throwable failure) {
    if (failure == null) {
      return new ServiceException(name + " stopped by itself");
    }
    Throwable root = failure;
    while (root.getCause() != null
        && !(root instanceof ServiceException || root instanceof InputException)) {
      root = root.getCause();
    }
    String cause = root.getMessage() == null ? root.toString() : root.getMessage();
    return new ServiceException(name + " failed: " + cause, failure);
  }

  private static Throwable unwrap(Throwable failure) {
    boolean wrapper =
        failure instanceof CompletionException || failure instanceof ExecutionException;
    return wrapper && failure.getCause() != null ? unwrap(failure.getCause()) : failure;
  }

  private synchronized void signalled() {
    if (firstSignalNanos == null) {
      firstSignalNanos = System.nanoTime();
    } else if (System.nanoTime() - firstSignalNanos > ECHO.toNanos()) {
      Runtime.getRuntime().halt(KILLED_BY_SIGINT);
    }
    stop();
  }

  private Thread thread(String name, Work work) {
    var thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (Exception | Error e) {
                fail(e);
              }
            },
            "gridcert-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private Optional<Throwable> awaitEnd() {
    try {
      return end.get();
    } catch (InterruptedException | ExecutionException e) {
      stop();
      return end.join();
    }
  }

  private void closeParts() {
    synchronized (parts) {
      closed = true;
    }
    // Each on its own thread, so that one which hangs does not keep the rest from closing.
    for (AutoCloseable part : parts) {
      join(thread("shutdown", () -> close(part)), CLOSE_GRACE);
    }
  }

  private static void close(AutoCloseable part) {
    try {
      part.close();
    } catch (Exception e) {
      LoggerFactory.getLogger(Lifetime.class).warn("A part did not stop cleanly: {}", e.toString());
    }
  }

  private static void join(Thread thread, Duration grace) {
    try {
      thread.join(grace.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
