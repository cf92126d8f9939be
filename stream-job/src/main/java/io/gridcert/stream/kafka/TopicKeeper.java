package io.gridcert.stream.kafka;

import io.gridcert.core.failure.ServiceException;
import io.gridcert.messaging.certificates.BundleCopy;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.kafka.TopicWatch;
import io.gridcert.messaging.snapshots.SnapshotCopy;
import io.gridcert.stream.job.TopicGuard;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks after one job's topics, on a thread of its own. If Kafka loses them it puts the
 * certificates, the snapshot and the active alarms back, and then has the job restart.
 *
 * <p>It lives as long as the job's classes do, and not as long as a task. Tasks fail while Kafka is
 * away, and some cannot open again until the topics are back.
 */
final class TopicKeeper {
  private static final Logger LOG = LoggerFactory.getLogger(TopicKeeper.class);
  private static final Map<String, TopicKeeper> BY_JOB = new ConcurrentHashMap<>();
  private static final Duration POLL = Duration.ofMillis(100);
  private static final long CLOSE_WITHIN_MS = 2000;

  private final KafkaSettings kafka;
  private final String jobId;
  private final Thread thread = new Thread(this::run, "gridcert-topics");
  private final Set<Topic> lost = EnumSet.noneOf(Topic.class);
  private final AtomicInteger losses = new AtomicInteger();
  private BundleCopy bundle = new BundleCopy();
  private SnapshotCopy snapshot = new SnapshotCopy();
  private AlarmCopy alarms = new AlarmCopy();
  private @Nullable String lastFailure;
  private volatile boolean outranked;

  private TopicKeeper(KafkaSettings kafka, String jobId) {
    this.kafka = kafka;
    this.jobId = jobId;
    thread.setDaemon(true);
  }

  static TopicGuard guard(KafkaSettings kafka, String jobId) {
    return context -> BY_JOB.computeIfAbsent(jobId, id -> start(kafka, id, context)).check();
  }

  private static TopicKeeper start(KafkaSettings kafka, String jobId, RuntimeContext context) {
    var keeper = new TopicKeeper(kafka, jobId);
    context.registerUserCodeClassLoaderReleaseHookIfAbsent(jobId, keeper::stop);
    keeper.thread.start();
    return keeper;
  }

  private Runnable check() {
    int lossesAtOpen = losses.get();
    return () -> {
      if (outranked) {
        throw new SuppressRestartsException(RivalJob.refusal(kafka));
      }
      if (losses.get() != lossesAtOpen) {
        throw new ServiceException("Kafka has lost records of the job's topics");
      }
    };
  }

  private void stop() {
    BY_JOB.remove(jobId);
    thread.interrupt();
    try {
      thread.join(CLOSE_WITHIN_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try (var watch = new TopicWatch(kafka, EnumSet.allOf(Topic.class))) {
      while (true) {
        try {
          lost.addAll(watch.look());
          putBack();
          followUntilALoss(watch);
        } catch (InterruptException e) {
          throw e;
        } catch (RuntimeException e) {
          warn(e);
          Thread.sleep(TopicWatch.PERIOD.toMillis());
        }
      }
    } catch (InterruptedException | InterruptException e) {
      LOG.debug("Stopped looking after the topics");
    } finally {
      // Should this thread die, the next task to open starts another.
      BY_JOB.remove(jobId, this);
      losses.incrementAndGet();
    }
  }

  private void followUntilALoss(TopicWatch watch) throws InterruptedException {
    var newBundle = new BundleCopy();
    var newSnapshot = new SnapshotCopy();
    var newAlarms = new AlarmCopy();
    try (var certificates = new TopicTail(kafka, Topic.CERTIFICATES);
        var snapshots = new TopicTail(kafka, Topic.SNAPSHOTS);
        var alerts = new TopicTail(kafka, Topic.ALERTS);
        var rival = new RivalJob(kafka, other -> other != null && other.compareTo(jobId) < 0)) {
      while (lost.isEmpty()) {
        long lookAt = System.nanoTime() + TopicWatch.PERIOD.toNanos();
        while (System.nanoTime() - lookAt < 0) {
          Duration wait =
              certificates.caughtUp() && snapshots.caughtUp() && alerts.caughtUp()
                  ? POLL
                  : Duration.ZERO;
          certificates.poll(wait).forEach(newBundle::accept);
          snapshots.poll(wait).forEach(newSnapshot::accept);
          alerts.poll(POLL).forEach(newAlarms::accept);
          outranked = rival.poll(wait);
        }
        lost.addAll(watch.look());
        bundle = isWhole(Topic.CERTIFICATES, certificates) ? newBundle : bundle;
        snapshot = isWhole(Topic.SNAPSHOTS, snapshots) ? newSnapshot : snapshot;
        alarms = isWhole(Topic.ALERTS, alerts) ? newAlarms : alarms;
        lastFailure = null;
      }
    }
  }

  /**
   * A topic that is half read tells of what has long gone. One that was lost before its reading
   * began, as during another's put-back, tells of nothing, and only the next look shows that.
   */
  private boolean isWhole(Topic topic, TopicTail tail) {
    return tail.caughtUp() && !lost.contains(topic);
  }

  private void putBack() {
    if (lost.isEmpty()) {
      return;
    }
    // The bundle goes last, since a task that waits for it gives no alarm and no green meanwhile.
    if (lost.contains(Topic.ALERTS)) {
      alarms.putBack(kafka);
    }
    if (lost.contains(Topic.SNAPSHOTS)) {
      snapshot.putBack(kafka);
    }
    if (lost.contains(Topic.CERTIFICATES)) {
      bundle.putBack(kafka);
    }
    LOG.warn(
        "Kafka has lost records of {}. The certificates, the snapshot and the active alarms are in place again, and the job restarts",
        lost.stream().map(kafka::topic).collect(Collectors.joining(", ")));
    lost.clear();
    losses.incrementAndGet();
  }

  private void warn(RuntimeException failure) {
    if (!Thread.currentThread().isInterrupted()
        && !Objects.equals(failure.getMessage(), lastFailure)) {
      LOG.warn("The job {}", failure.getMessage());
    }
    lastFailure = failure.getMessage();
  }
}
