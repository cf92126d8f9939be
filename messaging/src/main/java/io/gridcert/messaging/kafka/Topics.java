package io.gridcert.messaging.kafka;

import static java.util.Objects.requireNonNull;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.ServiceException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.LoggerFactory;

/** Checks that Kafka can be used, and creates the topics that are missing. */
public final class Topics {
  /** Long enough for a broker that was started at the same moment. */
  private static final Duration CONNECT_WITHIN = Duration.ofSeconds(10);

  private static final int RETRY_MS = 100;

  private Topics() {}

  /** Makes sure of every topic. */
  public static void ensureAll(KafkaSettings kafka) {
    ensure(kafka, Topic.values());
  }

  /**
   * Makes sure of these topics. One that exists is left as it is, and needs no right to create.
   *
   * @throws ServiceException if Kafka cannot be reached, refuses the login, or will not create one
   */
  public static void ensure(KafkaSettings kafka, Topic... topics) {
    Admin admin = kafka.newAdmin();
    try {
      awaitListener(kafka);
      List<Topic> missing = missing(admin, kafka, List.of(topics));
      create(admin, kafka, missing);
      awaitLeaders(admin, kafka, missing);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ServiceException("stopped while waiting for Kafka", e);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** Why the loss of a broker would stop the alerts, whatever the topics' own settings are. */
  @Internal
  public static List<String> clusterWarnings(KafkaSettings kafka, boolean transactions) {
    List<String> warnings = new ArrayList<>();
    Admin admin = kafka.newAdmin();
    try {
      int brokers = admin.describeCluster().nodes().get().size();
      if (brokers < Topic.REPLICAS) {
        warnings.add(
            "Kafka has %d of the %d brokers that are advised, so the loss of one can stop all alarms."
                .formatted(brokers, Topic.REPLICAS));
      }
      if (transactions) {
        var found = admin.describeTopics(List.of("__transaction_state")).allTopicNames().get();
        for (TopicDescription log : found.values()) {
          if (TopicAudit.replicas(log) < Math.min(brokers, Topic.REPLICAS)) {
            warnings.add(
                "Kafka's own topic %s has a replication factor of %d, so the loss of a broker can stop all alerts. Raise it with kafka-reassign-partitions."
                    .formatted(log.name(), TopicAudit.replicas(log)));
          }
        }
      }
    } catch (ExecutionException e) {
      // That topic is made at the first transaction, and seeing it is a right of its own.
      LoggerFactory.getLogger(Topics.class).debug("Kafka's own topics cannot be checked");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      admin.close(Duration.ZERO);
    }
    return warnings;
  }

  /** A Kafka client cannot tell a closed port from a slow broker, and a user needs to know. */
  private static void awaitListener(KafkaSettings kafka) throws InterruptedException {
    long deadline = System.nanoTime() + CONNECT_WITHIN.toNanos();
    while (KafkaSettings.addresses(kafka.bootstrap()).stream().noneMatch(Topics::listens)) {
      if (System.nanoTime() > deadline) {
        throw new ServiceException(
            "cannot reach Kafka at %s: nothing answers there; check --bootstrap, or start a broker with 'gridcert broker'"
                .formatted(kafka.bootstrap()));
      }
      Thread.sleep(RETRY_MS);
    }
  }

  private static boolean listens(KafkaSettings.BootstrapAddress address) {
    try (var socket = new Socket()) {
      socket.connect(new InetSocketAddress(address.host(), address.port()), 2000);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static List<Topic> missing(Admin admin, KafkaSettings kafka, List<Topic> topics)
      throws InterruptedException {
    var found = admin.describeTopics(topics.stream().map(kafka::topic).toList()).topicNameValues();
    List<Topic> missing = new ArrayList<>();
    for (Topic topic : topics) {
      try {
        Optional.ofNullable(found.get(kafka.topic(topic))).orElseThrow().get();
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw KafkaFailures.of(kafka, "use the topic " + kafka.topic(topic), e);
        }
        missing.add(topic);
      }
    }
    return missing;
  }

  /**
   * Asks for three replicas, and for fewer if Kafka has too few brokers. Counting the brokers first
   * would miss one that is down for the moment, and leave the topic short for good.
   */
  private static void create(Admin admin, KafkaSettings kafka, List<Topic> topics)
      throws InterruptedException {
    List<Topic> left = topics;
    for (short replicas = Topic.REPLICAS; !left.isEmpty(); replicas--) {
      List<NewTopic> requests = new ArrayList<>();
      for (Topic topic : left) {
        requests.add(
            new NewTopic(kafka.topic(topic), topic.partitions(), replicas)
                .configs(topic.config(replicas)));
      }
      var results = admin.createTopics(requests).values();
      List<Topic> refused = new ArrayList<>();
      for (Topic topic : left) {
        try {
          requireNonNull(results.get(kafka.topic(topic))).get();
        } catch (ExecutionException e) {
          if (e.getCause() instanceof InvalidReplicationFactorException && replicas > 1) {
            refused.add(topic);
          } else if (!(e.getCause() instanceof TopicExistsException)) {
            throw KafkaFailures.of(kafka, "create the missing topic " + kafka.topic(topic), e);
          }
        }
      }
      left = refused;
    }
  }

  /**
   * A broker hears of a new topic a moment after the controller has made it, and opens its logs
   * later still. Only then does it tell their offsets.
   */
  private static void awaitLeaders(Admin admin, KafkaSettings kafka, List<Topic> topics)
      throws InterruptedException {
    long deadline = System.nanoTime() + CONNECT_WITHIN.toNanos();
    while (!topics.isEmpty() && System.nanoTime() < deadline) {
      try {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        List<String> names = topics.stream().map(kafka::topic).toList();
        for (TopicDescription topic : admin.describeTopics(names).allTopicNames().get().values()) {
          for (TopicPartitionInfo info : topic.partitions()) {
            ends.put(new TopicPartition(topic.name(), info.partition()), OffsetSpec.latest());
          }
        }
        admin.listOffsets(ends).all().get();
        return;
      } catch (ExecutionException e) {
        Thread.sleep(RETRY_MS);
      }
    }
  }
}
