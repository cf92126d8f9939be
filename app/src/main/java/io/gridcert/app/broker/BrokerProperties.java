package io.gridcert.app.broker;

import io.gridcert.app.service.Ports;
import io.gridcert.core.failure.InputException;
import java.nio.file.Path;
import java.util.Properties;

/** The settings of a single, small broker. */
final class BrokerProperties {
  static final int NODE = 1;
  static final String CONTROLLER = "CONTROLLER";

  private BrokerProperties() {}

  static Properties of(Path folder, int port) {
    if (folder.toString().contains(",")) {
      throw new InputException(
          "Kafka cannot keep its data in %s, because of the comma; choose another --data-dir"
              .formatted(folder));
    }
    var properties = new Properties();
    properties.put("log.dirs", folder.toString());
    listen(properties, port);
    standAlone(properties);
    staySmall(properties);
    // After a crash, the broker may not register again until its old session has run out.
    properties.put("broker.session.timeout.ms", "4000");
    properties.put("broker.heartbeat.interval.ms", "500");
    // With no replica to fall back on, a power cut should cost a second of records at most.
    properties.put("log.flush.interval.ms", "1000");
    properties.put("log.flush.scheduler.interval.ms", "1000");
    // A topic made by a client's first write would have the wrong retention.
    properties.put("auto.create.topics.enable", "false");
    return properties;
  }

  private static void listen(Properties properties, int port) {
    int controllerPort = port;
    while (controllerPort == port) {
      controllerPort = Ports.requireFree(0, "--kafka-port");
    }
    String client = "CLIENT://" + Ports.LOOPBACK + ":" + port;
    String controller = Ports.LOOPBACK + ":" + controllerPort;
    properties.put("listeners", client + "," + CONTROLLER + "://" + controller);
    properties.put("advertised.listeners", client);
    properties.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
    properties.put("inter.broker.listener.name", "CLIENT");
    properties.put("controller.listener.names", CONTROLLER);
    properties.put("controller.quorum.voters", NODE + "@" + controller);
  }

  private static void standAlone(Properties properties) {
    properties.put("process.roles", "broker,controller");
    properties.put("node.id", Integer.toString(NODE));
    properties.put("offsets.topic.replication.factor", "1");
    properties.put("transaction.state.log.replication.factor", "1");
    properties.put("transaction.state.log.min.isr", "1");
    properties.put("share.coordinator.state.topic.replication.factor", "1");
    properties.put("share.coordinator.state.topic.min.isr", "1");
    properties.put("group.initial.rebalance.delay.ms", "0");
    properties.put("controlled.shutdown.enable", "false");
  }

  private static void staySmall(Properties properties) {
    properties.put("offsets.topic.num.partitions", "1");
    properties.put("transaction.state.log.num.partitions", "1");
    properties.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
    properties.put("log.index.size.max.bytes", Integer.toString(1 << 20));
    properties.put("num.network.threads", "2");
    properties.put("num.io.threads", "4");
    properties.put("background.threads", "2");
    properties.put("group.coordinator.threads", "1");
    properties.put("metric.reporters", "");
  }
}
