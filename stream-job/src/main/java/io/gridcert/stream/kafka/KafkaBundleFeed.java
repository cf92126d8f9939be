package io.gridcert.stream.kafka;

import io.gridcert.messaging.certificates.BundleFollower;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.stream.input.BundleFeed;
import java.time.Duration;
import java.util.function.Predicate;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the certificates topic on its own thread, so that loading a bundle delays no estimate.
 */
final class KafkaBundleFeed implements BundleFeed.Subscription {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaBundleFeed.class);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final long RETRY_MS = 5000;
  private static final long CLOSE_WITHIN_MS = 2000;

  private final Thread thread;
  private volatile @Nullable BundleShare current;
  private volatile @Nullable Error fatal;

  KafkaBundleFeed(KafkaSettings kafka, Predicate<String> keeps) {
    thread = new Thread(() -> follow(kafka, keeps), "gridcert-certificates");
    thread.setDaemon(true);
    thread.start();
  }

  /** A follower that has died must not leave the job on its last bundle for ever. */
  @Override
  public @Nullable BundleShare current() {
    if (fatal != null) {
      throw new IllegalStateException("the certificates cannot be followed", fatal);
    }
    return current;
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      // On a cluster the job's classes are unloaded next, and the consumer needs them to close.
      thread.join(CLOSE_WITHIN_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void follow(KafkaSettings kafka, Predicate<String> keeps) {
    try {
      while (true) {
        followUntilItFails(kafka, keeps);
        Thread.sleep(RETRY_MS);
      }
    } catch (InterruptedException | InterruptException e) {
      LOG.debug("Stopped following the certificates");
    } catch (Error e) {
      fatal = e;
    }
  }

  private void followUntilItFails(KafkaSettings kafka, Predicate<String> keeps) {
    try (var follower = new BundleFollower(kafka, keeps)) {
      while (true) {
        follower.poll(POLL).ifPresent(bundle -> current = bundle);
      }
    } catch (InterruptException e) {
      throw e;
    } catch (RuntimeException e) {
      LOG.warn("The certificates cannot be read, and will be tried again: {}", e.getMessage());
    }
  }
}
