package io.gridcert.app.monitor;

import static io.gridcert.app.monitor.MonitoredGrid.eventually;
import static io.gridcert.app.monitor.RecoveryIT.exit;
import static io.gridcert.core.testing.Samples.INSIDE;
import static io.gridcert.core.testing.Samples.OUTSIDE;
import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.FreePorts;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicWatch;
import io.gridcert.messaging.kafka.Topics;
import io.gridcert.messaging.message.Alert;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitionReassignment;
import org.apache.kafka.common.ElectionType;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three brokers with Kafka's own defaults for replication. The third is a process, and is killed.
 */
class ThreeBrokersIT {
  private static final int VICTIM = 3;

  private final String clusterId = Uuid.randomUuid().toString();
  private final int controllerPort = FreePorts.next();
  private final int[] ports = {FreePorts.next(), FreePorts.next(), FreePorts.next()};
  private final Deque<KafkaRaftServer> servers = new ArrayDeque<>();

  @TempDir Path folder;

  @AfterEach
  void stopTheControllerLast() {
    for (KafkaRaftServer server : servers) {
      server.shutdown();
      server.awaitShutdown();
    }
  }

  @Test
  void alarmsGoOnWhenTheBrokerThatLeadsEveryTopicIsKilled() throws Exception {
    Path config = folder.resolve("victim.properties");
    try (var out = Files.newOutputStream(config)) {
      node(VICTIM).store(out, null);
    }
    var launch = List.of("-cp", System.getProperty("java.class.path"), "kafka.Kafka");
    var kafka = KafkaSettings.of("127.0.0.1:%d,127.0.0.1:%d".formatted(ports[0], ports[1]));
    start(1);
    KafkaSettings early = kafka.withTopicPrefix("early");
    Topics.ensure(early, Topic.ALERTS);
    assertThat(Topics.clusterWarnings(kafka, true))
        .singleElement()
        .asString()
        .contains("1 of the 3");

    try (var victim = GridcertProcess.startJava(folder, Map.of(), launch, config);
        Admin admin = kafka.newAdmin()) {
      start(2);
      eventually(() -> assertThat(admin.describeCluster().nodes().get()).hasSize(3));
      try (var watch = new TopicWatch(early, Set.of())) {
        eventually(
            () -> {
              watch.look();
              assertThat(watch.faults())
                  .singleElement()
                  .asString()
                  .contains("early.alerts", "replication factor is 1");
            });
      }
      try (var grid = new MonitoredGrid(kafka, folder.resolve("job"))) {
        makeTheVictimLead(admin, kafka);
        grid.startJob("--exactly-once");
        grid.feed.hold("G1", OUTSIDE);
        Alert before = grid.alerts.next(exit("G1", RAISED));
        assertThat(Topics.clusterWarnings(kafka, true)).isEmpty();

        victim.kill();

        grid.feed.hold("G1", INSIDE);
        assertThat(grid.alerts.next(exit("G1", CLEARED)).id()).isEqualTo(before.id());
        grid.awaitCertified();
        grid.feed.hold("G1", OUTSIDE);
        grid.alerts.next(exit("G1", RAISED));
        assertThat(grid.metrics()).contains("topic_faults 0.0", "topic_losses_total 0.0");
      }
    }
  }

  private static void makeTheVictimLead(Admin admin, KafkaSettings kafka) throws Exception {
    List<String> names = Stream.of(Topic.values()).map(kafka::topic).toList();
    Map<TopicPartition, Optional<NewPartitionReassignment>> order = new HashMap<>();
    for (var topic : admin.describeTopics(names).allTopicNames().get().values()) {
      for (var partition : topic.partitions()) {
        assertThat(partition.replicas()).extracting(Node::id).containsExactlyInAnyOrder(1, 2, 3);
        order.put(
            new TopicPartition(topic.name(), partition.partition()),
            Optional.of(new NewPartitionReassignment(List.of(VICTIM, 1, 2))));
      }
    }
    admin.alterPartitionReassignments(order).all().get();
    eventually(
        () -> {
          admin.electLeaders(ElectionType.PREFERRED, order.keySet()).partitions().get();
          assertThat(admin.describeTopics(names).allTopicNames().get().values())
              .flatMap(topic -> topic.partitions())
              .allMatch(each -> each.leader() != null && each.leader().id() == VICTIM);
        });
  }

  private void start(int id) throws Exception {
    var server = new KafkaRaftServer(KafkaConfig.fromProps(node(id), false), Time.SYSTEM);
    servers.push(server);
    server.startup();
  }

  /** Formats the node's folder. The first node is also the controller. */
  private Properties node(int id) throws Exception {
    String data = Files.createDirectory(folder.resolve("broker" + id)).toString();
    new Formatter()
        .setPrintStream(
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
        .setNodeId(id)
        .setClusterId(clusterId)
        .addDirectory(data)
        .setMetadataLogDirectory(data)
        .setControllerListenerName("CONTROLLER")
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .run();
    String controller = "127.0.0.1:" + controllerPort;
    String client = "PLAINTEXT://127.0.0.1:" + ports[id - 1];
    var node = new Properties();
    node.put("node.id", Integer.toString(id));
    node.put("log.dirs", data);
    node.put("process.roles", id == 1 ? "broker,controller" : "broker");
    node.put("listeners", id == 1 ? client + ",CONTROLLER://" + controller : client);
    node.put("controller.listener.names", "CONTROLLER");
    node.put("controller.quorum.voters", "1@" + controller);
    // These only make it smaller, and quicker to stop.
    node.put("offsets.topic.num.partitions", "3");
    node.put("transaction.state.log.num.partitions", "3");
    node.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
    node.put("controlled.shutdown.enable", "false");
    return node;
  }
}
