package io.gridcert.messaging.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;

/** The topics, with the settings that a missing one is created with. */
public enum Topic {
  ESTIMATES,
  CERTIFICATES,
  STATUS,
  ALERTS,
  GRID,
  REJECTED,
  MODES,
  ACTIONS,
  SAMPLES,
  OSCILLATIONS,
  TIMELINE,
  SNAPSHOTS;

  /** How many copies of each record are asked for, where Kafka has as many brokers. */
  static final short REPLICAS = 3;

  private static final long MIB = 1 << 20;

  /** The name after the prefix. */
  public String suffix() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is the only copy of something: the bundle, or a history that people rely on. */
  boolean isRecord() {
    return isKeptForEver() || cleanup().equals(history()) || this == TIMELINE;
  }

  boolean isKeptForEver() {
    return !cleanup().containsKey(TopicConfig.RETENTION_MS_CONFIG);
  }

  /** Samples have one, whose order lets a replay see the same event time as the first reading. */
  int partitions() {
    return this == ESTIMATES || this == STATUS ? 4 : 1;
  }

  Map<String, String> config(int replicas) {
    Map<String, String> config = new HashMap<>(cleanup());
    // Writes go on with one broker lost, whatever the cluster's own default is.
    config.put(
        TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString(Math.max(1, replicas - 1)));
    // Retention must follow the broker's clock, not a stamp from 1970 or a replayed recording.
    config.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
    config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Long.toString(128 * MIB));
    return config;
  }

  private Map<String, String> cleanup() {
    return switch (this) {
      case CERTIFICATES, SNAPSHOTS -> Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, "compact");
      case STATUS -> latestOfEachKey();
      case ESTIMATES, SAMPLES, OSCILLATIONS, MODES -> bounded(Duration.ofDays(1));
      case GRID, REJECTED -> bounded(Duration.ofDays(7));
      case ALERTS, ACTIONS -> history();
      case TIMELINE -> compactedHistory();
    };
  }

  private static Map<String, String> history() {
    return Map.of(
        TopicConfig.CLEANUP_POLICY_CONFIG,
        "delete",
        TopicConfig.RETENTION_MS_CONFIG,
        Long.toString(Duration.ofDays(400).toMillis()),
        TopicConfig.RETENTION_BYTES_CONFIG,
        "-1");
  }

  private static Map<String, String> compactedHistory() {
    Map<String, String> config = new HashMap<>(history());
    config.put(TopicConfig.CLEANUP_POLICY_CONFIG, "compact,delete");
    return config;
  }

  private static Map<String, String> bounded(Duration age) {
    return Map.of(
        TopicConfig.CLEANUP_POLICY_CONFIG,
        "delete",
        TopicConfig.RETENTION_MS_CONFIG,
        Long.toString(age.toMillis()),
        TopicConfig.RETENTION_BYTES_CONFIG,
        Long.toString(1024 * MIB));
  }

  private static Map<String, String> latestOfEachKey() {
    Map<String, String> config = new HashMap<>(bounded(Duration.ofDays(1)));
    config.put(TopicConfig.CLEANUP_POLICY_CONFIG, "compact,delete");
    config.put(
        TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, Long.toString(Duration.ofHours(1).toMillis()));
    return config;
  }
}
