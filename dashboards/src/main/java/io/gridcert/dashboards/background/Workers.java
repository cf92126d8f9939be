package io.gridcert.dashboards.background;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Threads that repeat a step. A failing step is tried again, and its failure is kept for display.
 */
public final class Workers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Workers.class);
  private static final Duration RETRY = Duration.ofSeconds(1);
  private static final Duration CLOSE_GRACE = Duration.ofSeconds(5);

  /** One round of a worker's job. */
  public interface Step {
    void run() throws InterruptedException;

    /**
     * Frees what the step holds. It is called on the worker's thread, after a failure and at the
     * end.
     */
    default void release() {}

    /** Frees what the step keeps even through a failure. It is called last of all. */
    default void close() {}
  }

  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final Map<String, String> failures = new ConcurrentSkipListMap<>();
  private volatile boolean closed;

  public void repeat(String name, Duration pause, Step step) {
    var thread = new Thread(() -> loop(name, pause, step), "gridcert-console-" + name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }

  /** Why steps fail at present. */
  public List<String> failures() {
    return failures.values().stream().distinct().toList();
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(Thread::interrupt);
    try {
      for (Thread thread : threads) {
        thread.join(CLOSE_GRACE.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void loop(String name, Duration pause, Step step) {
    try {
      while (!closed) {
        Thread.sleep((attempt(name, step) ? pause : RETRY).toMillis());
      }
    } catch (InterruptedException e) {
      LOG.debug("The console's {} worker was stopped", name);
    } finally {
      step.release();
      step.close();
    }
  }

  private boolean attempt(String name, Step step) throws InterruptedException {
    try {
      step.run();
      failures.remove(name);
      return true;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!closed) {
        boolean worded = e instanceof ServiceException || e instanceof InputException;
        String failure = worded ? String.valueOf(e.getMessage()) : "failed in " + name + ": " + e;
        if (!failures.containsValue(failure)) {
          LOG.warn("The console {}", failure);
        }
        failures.put(name, failure);
        step.release();
      }
      return false;
    }
  }
}
