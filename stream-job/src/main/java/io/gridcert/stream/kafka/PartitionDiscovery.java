package io.gridcert.stream.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.flink.connector.kafka.source.enumerator.subscriber.KafkaSubscriber;
import org.apache.kafka.clients.admin.AdminClient;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a topic's partitions. Flink's own subscriber would fail the job while Kafka is away. */
final class PartitionDiscovery implements KafkaSubscriber {
  static final Duration PERIOD = Duration.ofMillis(500);

  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(PartitionDiscovery.class);
  private static final int ANSWER_WITHIN_MS = 5000;

  private final String topic;
  private int partitions;
  private int partitionsBefore;
  private @Nullable Long answeredNanos;

  PartitionDiscovery(String topic) {
    this.topic = topic;
  }

  @Override
  public Set<TopicPartition> getSubscribedTopicPartitions(AdminClient admin) {
    // After a slow answer Flink asks again at once, before it has assigned what was new. Told of a
    // partition twice, it would read it twice.
    if (answeredNanos != null && System.nanoTime() - answeredNanos < PERIOD.toNanos() / 2) {
      return first(partitionsBefore);
    }
    partitionsBefore = partitions;
    try {
      var options = new DescribeTopicsOptions().timeoutMs(ANSWER_WITHIN_MS);
      for (var found :
          admin.describeTopics(List.of(topic), options).allTopicNames().get().values()) {
        partitions = found.partitions().size();
      }
    } catch (ExecutionException e) {
      LOG.debug("The partitions of {} cannot be listed", topic);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    answeredNanos = System.nanoTime();
    return first(partitions);
  }

  private Set<TopicPartition> first(int count) {
    return IntStream.range(0, count)
        .mapToObj(partition -> new TopicPartition(topic, partition))
        .collect(Collectors.toSet());
  }
}
