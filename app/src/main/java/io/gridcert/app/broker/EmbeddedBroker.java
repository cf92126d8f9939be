package io.gridcert.app.broker;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.service.Ports;
import io.gridcert.core.failure.Causes;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.messaging.kafka.KafkaSettings;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Kafka broker with its own controller, in this process and on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
  public static final int DEFAULT_PORT = 9092;

  private final KafkaRaftServer server;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, int port) {
    this.server = server;
    this.port = port;
  }

  /**
   * Starts on the data in {@code folder}, if there is any, and returns once clients are served.
   *
   * @param port 0 for any free one; it may differ from the last start's
   * @param overrides broker properties, which win over gridcert's
   */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
    int free = Ports.requireFree(port, "--kafka-port");
    Properties properties = BrokerProperties.of(folder, free);
    properties.putAll(overrides);
    explainHalts(folder);
    try {
      // An interrupt closes the files that a thread has open, which Kafka takes for a failed disk.
      return CompletableFuture.supplyAsync(
              () -> new EmbeddedBroker(startServer(folder, properties), free),
              work -> new Thread(work, "gridcert-broker").start())
          .join();
    } catch (CompletionException e) {
      throw explain(folder, e);
    }
  }

  public int port() {
    return port;
  }

  /** How a client reaches it, unless an override asks for a login. */
  public KafkaSettings settings() {
    return KafkaSettings.of(Ports.LOOPBACK + ":" + port);
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  private static KafkaRaftServer startServer(Path folder, Properties properties) {
    KafkaConfig config = KafkaConfig.fromProps(properties, false);
    if (!Files.exists(folder.resolve("meta.properties"))) {
      format(folder);
    }
    var server = new KafkaRaftServer(config, Time.SYSTEM);
    try {
      server.startup();
    } catch (RuntimeException e) {
      server.shutdown();
      throw e;
    }
    return server;
  }

  private static void format(Path folder) {
    try {
      new Formatter()
          .setPrintStream(
              new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
          .setNodeId(BrokerProperties.NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(folder.toString())
          .setMetadataLogDirectory(folder.toString())
          .setControllerListenerName(BrokerProperties.CONTROLLER)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          // Under version 2, Flink's commit of a restored transaction logs a false "fenced" error.
          .setFeatureLevel("transaction.version", (short) 1)
          .run();
    } catch (Exception e) {
      throw new CompletionException(e);
    }
  }

  /** Kafka ends the whole JVM when its disk fails, with a status that here would mean "ran". */
  private static void explainHalts(Path folder) {
    Exit.Procedure halt =
        (status, message) -> {
          System.err.printf(
              "gridcert: the embedded broker had to stop; check that the data directory %s is writable and its disk not full%n",
              folder.getParent());
          Runtime.getRuntime().halt(ExitStatus.SERVICE_FAILED);
        };
    Exit.setHaltProcedure(halt);
    Exit.setExitProcedure(halt);
  }

  private static RuntimeException explain(Path folder, Throwable failure) {
    Throwable root = Causes.root(failure);
    return root instanceof ConfigException
        ? new InputException("the broker's properties cannot be used: " + root.getMessage())
        : new ServiceException(
            "the embedded broker did not start on %s: %s".formatted(folder, root.getMessage()),
            failure);
  }
}
