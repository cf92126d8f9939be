package io.gridcert.messaging.kafka;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.jspecify.annotations.Nullable;

/** Holds existing topics against {@link Topic}, and words the differences that do harm. */
final class TopicAudit {
  /** A standing alarm is published again once a day. */
  private static final Duration LEAST_HISTORY = Duration.ofDays(2);

  private final int brokers;
  private final Map<String, List<String>> topicsByFault = new LinkedHashMap<>();

  TopicAudit(int brokers) {
    this.brokers = brokers;
  }

  /** The fewest that any partition has. */
  static int replicas(TopicDescription topic) {
    return topic.partitions().stream().mapToInt(each -> each.replicas().size()).min().orElse(1);
  }

  /** Whether somebody gave the topic this setting, which is otherwise the broker's default. */
  static boolean isChosen(@Nullable ConfigEntry entry) {
    return entry != null && entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG;
  }

  /** A setting that {@code actual} lacks is not judged. */
  void check(Topic topic, String name, int replicas, Config actual) {
    List<String> faults = new ArrayList<>();
    int enough = Math.min(Topic.REPLICAS, brokers);
    if (replicas < enough) {
      faults.add(
          "the replication factor is %d, though Kafka has %d brokers. Raise it to %d with kafka-reassign-partitions"
              .formatted(replicas, brokers, enough));
    }
    new TreeMap<>(topic.config(replicas))
        .forEach(
            (key, wanted) -> {
              ConfigEntry entry = actual.get(key);
              if (entry != null && entry.value() != null && !entry.value().equals(wanted)) {
                harm(topic, entry, wanted)
                    .map(harm -> "%s is %s, so %s. ".formatted(key, entry.value(), harm))
                    .ifPresent(fault -> faults.add(fault + "Set " + key + "=" + wanted));
              }
            });
    faults.forEach(
        fault -> topicsByFault.computeIfAbsent(fault, any -> new ArrayList<>()).add(name));
  }

  /** A sentence or two for each fault, with all the topics that have it. */
  List<String> faults() {
    return topicsByFault.entrySet().stream()
        .map(fault -> "On %s, %s.".formatted(String.join(", ", fault.getValue()), fault.getKey()))
        .toList();
  }

  private static Optional<String> harm(Topic topic, ConfigEntry entry, String wanted) {
    String value = entry.value();
    return Optional.ofNullable(
        switch (entry.name()) {
          case MESSAGE_TIMESTAMP_TYPE_CONFIG ->
              "a backlog cannot be measured, and retention follows the producers' clocks";
          case CLEANUP_POLICY_CONFIG ->
              Arrays.stream(value.split(",")).map(String::strip).allMatch(wanted::contains)
                  ? null
                  : "Kafka removes records that are still needed";
          case RETENTION_MS_CONFIG -> {
            long kept = Long.parseLong(value);
            long least = isChosen(entry) ? LEAST_HISTORY.toMillis() : Long.parseLong(wanted);
            yield topic.isRecord() && kept >= 0 && kept < least ? "the history ends early" : null;
          }
          case RETENTION_BYTES_CONFIG ->
              topic.isRecord() && !isChosen(entry) ? "the history can end early" : null;
          case MIN_IN_SYNC_REPLICAS_CONFIG ->
              Integer.parseInt(value) > Integer.parseInt(wanted)
                  ? "the loss of one broker stops all writing"
                  : null;
          default -> null;
        });
  }
}
