package io.gridcert.messaging.kafka;

import static java.util.Objects.requireNonNull;

import io.gridcert.core.api.Internal;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks after the topics while a part runs. It notices those that have lost their records, makes
 * missing ones anew, and checks every topic's settings. For one thread.
 */
@Internal
public final class TopicWatch implements AutoCloseable {
  /** How often to call {@link #look}. */
  public static final Duration PERIOD = Duration.ofSeconds(1);

  private static final Logger LOG = LoggerFactory.getLogger(TopicWatch.class);
  private static final Duration AUDIT_PERIOD = Duration.ofSeconds(10);
  private static final int OFFSETS_WITHIN_MS = 2000;

  private final KafkaSettings kafka;
  private final Set<Topic> needed;
  private final Admin admin;
  private final Map<Topic, TopicDescription> known = new EnumMap<>(Topic.class);
  private final Map<Topic, Long> starts = new EnumMap<>(Topic.class);
  private final Map<Topic, Long> ends = new EnumMap<>(Topic.class);
  private List<String> faults = List.of();
  private long auditDueNanos = System.nanoTime();

  /** Only the needed topics are created. The others are watched if they exist and may be seen. */
  public TopicWatch(KafkaSettings kafka, Set<Topic> needed) {
    this.kafka = kafka;
    this.needed = Set.copyOf(needed);
    admin = kafka.newAdmin();
  }

  /**
   * The topics that have lost records since the last look.
   *
   * @throws ServiceException if Kafka does not answer, or will not create a topic
   */
  public Set<Topic> look() throws InterruptedException {
    Map<Topic, TopicDescription> found = describe();
    Topic[] missing = needed.stream().filter(t -> !found.containsKey(t)).toArray(Topic[]::new);
    if (missing.length > 0) {
      Topics.ensure(kafka, missing);
      found.putAll(describe());
    }
    Set<Topic> lost = EnumSet.noneOf(Topic.class);
    for (Topic topic : found.keySet()) {
      TopicDescription now = requireNonNull(found.get(topic));
      TopicDescription before = known.put(topic, now);
      if (before != null && !before.topicId().equals(now.topicId())) {
        lost.add(topic);
        starts.remove(topic);
        ends.remove(topic);
        restoreLayout(topic, before, now);
      }
    }
    lost.addAll(shortened(found.keySet()));
    if (!lost.isEmpty() || System.nanoTime() - auditDueNanos >= 0) {
      audit(found);
    }
    return lost;
  }

  /** What is wrong with the topics' settings, and how to mend it. */
  public List<String> faults() {
    return faults;
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private Map<Topic, TopicDescription> describe() throws InterruptedException {
    var answers =
        admin
            .describeTopics(Stream.of(Topic.values()).map(kafka::topic).toList())
            .topicNameValues();
    Map<Topic, TopicDescription> found = new EnumMap<>(Topic.class);
    for (Topic topic : Topic.values()) {
      try {
        found.put(topic, requireNonNull(answers.get(kafka.topic(topic))).get());
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException
            || e.getCause() instanceof AuthorizationException)) {
          throw KafkaFailures.of(kafka, "check the topics", e);
        }
      }
    }
    return found;
  }

  /** A log also loses records under its old id: with a disk, by a power cut, or by retention. */
  private Set<Topic> shortened(Set<Topic> found) throws InterruptedException {
    Set<Topic> lost = EnumSet.noneOf(Topic.class);
    offsets(found.stream().filter(Topic::isRecord).toList(), OffsetSpec.latest())
        .forEach(
            (topic, end) -> {
              if (end < ends.getOrDefault(topic, end)) {
                lost.add(topic);
              }
              ends.put(topic, end);
            });
    offsets(found.stream().filter(Topic::isKeptForEver).toList(), OffsetSpec.earliest())
        .forEach(
            (topic, start) -> {
              if (start > starts.getOrDefault(topic, start)) {
                lost.add(topic);
              }
              starts.put(topic, start);
            });
    return lost;
  }

  /** Of each topic's first partition; none while a leader is away. */
  private Map<Topic, Long> offsets(List<Topic> topics, OffsetSpec spec)
      throws InterruptedException {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    topics.forEach(topic -> asked.put(new TopicPartition(kafka.topic(topic), 0), spec));
    var answers = admin.listOffsets(asked, new ListOffsetsOptions().timeoutMs(OFFSETS_WITHIN_MS));
    Map<Topic, Long> offsets = new EnumMap<>(Topic.class);
    for (Topic topic : topics) {
      try {
        var partition = new TopicPartition(kafka.topic(topic), 0);
        offsets.put(topic, answers.partitionResult(partition).get().offset());
      } catch (ExecutionException e) {
        LOG.debug("The offsets of {} cannot be read", kafka.topic(topic));
      }
    }
    return offsets;
  }

  /**
   * Where Kafka creates a topic at its first write, a running producer is quicker than any watch.
   * Such a topic gets the settings that nobody has chosen, and the partitions that readers expect.
   */
  private void restoreLayout(Topic topic, TopicDescription before, TopicDescription now)
      throws InterruptedException {
    Config actual = configs(List.of(topic)).get(topic);
    List<AlterConfigOp> changes =
        topic.config(TopicAudit.replicas(now)).entrySet().stream()
            .filter(each -> actual != null && !TopicAudit.isChosen(actual.get(each.getKey())))
            .map(each -> new ConfigEntry(each.getKey(), each.getValue()))
            .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
            .toList();
    int partitions = before.partitions().size();
    try {
      if (!changes.isEmpty()) {
        admin.incrementalAlterConfigs(Map.of(resource(topic), changes)).all().get();
      }
      if (now.partitions().size() < partitions) {
        admin
            .createPartitions(Map.of(now.name(), NewPartitions.increaseTo(partitions)))
            .all()
            .get();
      }
    } catch (ExecutionException e) {
      // Another part was quicker, or the right is lacking. The audit names what is left.
      LOG.debug("{} cannot be altered", now.name());
    }
  }

  private void audit(Map<Topic, TopicDescription> found) throws InterruptedException {
    TopicAudit audit;
    try {
      audit = new TopicAudit(admin.describeCluster().nodes().get().size());
    } catch (ExecutionException e) {
      return;
    }
    Map<Topic, Config> configs = configs(List.copyOf(found.keySet()));
    found.forEach(
        (topic, description) ->
            audit.check(
                topic,
                description.name(),
                TopicAudit.replicas(description),
                configs.getOrDefault(topic, new Config(List.of()))));
    audit.faults().stream().filter(fault -> !faults.contains(fault)).forEach(LOG::warn);
    faults = audit.faults();
    auditDueNanos = System.nanoTime() + AUDIT_PERIOD.toNanos();
  }

  private Map<Topic, Config> configs(List<Topic> topics) throws InterruptedException {
    var answers = admin.describeConfigs(topics.stream().map(this::resource).toList()).values();
    Map<Topic, Config> configs = new EnumMap<>(Topic.class);
    for (Topic topic : topics) {
      try {
        configs.put(topic, requireNonNull(answers.get(resource(topic))).get());
      } catch (ExecutionException e) {
        // Reading a topic's settings is a right of its own, which gridcert can do without.
        LOG.debug("The settings of {} cannot be read", kafka.topic(topic));
      }
    }
    return configs;
  }

  private ConfigResource resource(Topic topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, kafka.topic(topic));
  }
}
