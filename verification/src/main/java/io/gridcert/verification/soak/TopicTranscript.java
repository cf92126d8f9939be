package io.gridcert.verification.soak;

import io.gridcert.core.failure.ServiceException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.Verdict;
import io.gridcert.verification.soak.SoakEvidence.ShownCertified;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Reads from the topics what the pipeline has said. */
final class TopicTranscript {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final KafkaSettings kafka;

  TopicTranscript(KafkaSettings kafka) {
    this.kafka = kafka;
  }

  List<Alert> alerts() {
    List<Alert> alerts = new ArrayList<>();
    read(Topic.ALERTS, bytes -> alerts.add(MessageCodec.decode(bytes, Alert.class)));
    return alerts;
  }

  /** Each green message counts until the last moment at which a reader may show it. */
  List<ShownCertified> greens() {
    List<ShownCertified> greens = new ArrayList<>();
    read(
        Topic.GRID,
        bytes -> {
          Verdict verdict = MessageCodec.decode(bytes, Verdict.class);
          if (verdict.state() == GridState.CERTIFIED || verdict.state() == GridState.CONDITIONAL) {
            long untilMs = verdict.validUntil().toEpochMilli();
            greens.add(new ShownCertified(untilMs, untilMs, null, "a verdict"));
          }
        });
    read(
        Topic.STATUS,
        bytes -> {
          Status status = MessageCodec.decode(bytes, Status.class);
          if (status.state().allowsCertificate()) {
            long untilMs = status.validUntil().toEpochMilli();
            greens.add(new ShownCertified(untilMs, untilMs, status.device(), "a status"));
          }
        });
    return greens;
  }

  Map<String, NavigableSet<Long>> usableEstimates(List<String> devices) {
    Map<String, NavigableSet<Long>> times = new HashMap<>();
    devices.forEach(device -> times.put(device, new TreeSet<>()));
    read(
        Topic.ESTIMATES,
        bytes -> {
          Estimate estimate = EstimateCodec.decode(bytes);
          if (estimate.steady() && estimate.quality() == Estimate.Quality.GOOD) {
            times.computeIfAbsent(estimate.device(), id -> new TreeSet<>()).add(estimate.timeMs());
          }
        });
    return times;
  }

  private void read(Topic topic, Consumer<byte[]> reader) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try (var tail = new TopicTail(kafka, topic)) {
      while (!tail.caughtUp()) {
        tail.poll(Duration.ofMillis(50)).forEach(record -> reader.accept(record.value()));
        if (System.nanoTime() > deadline) {
          throw new ServiceException(kafka.topic(topic) + " could not be read to its end");
        }
      }
    }
  }
}
