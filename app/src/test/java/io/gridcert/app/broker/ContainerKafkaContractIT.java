package io.gridcert.app.broker;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Timeout;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** The same contract against Apache's own image, where there is a Docker engine. */
@Timeout(600)
class ContainerKafkaContractIT extends KafkaContract {
  private static final AtomicInteger PREFIXES = new AtomicInteger();
  private static KafkaContainer container;

  @AfterAll
  static void stop() {
    if (container != null) {
      container.stop();
    }
  }

  @Override
  KafkaSettings freshTopics() {
    if (container == null) {
      assumeTrue(hasDocker(), "there is no Docker engine, so Kafka cannot run in a container");
      container = new KafkaContainer("apache/kafka:4.2.2");
      container.start();
    }
    KafkaSettings kafka =
        KafkaSettings.of(container.getBootstrapServers())
            .withTopicPrefix("test" + PREFIXES.incrementAndGet());
    Topics.ensureAll(kafka);
    return kafka;
  }

  /** Testcontainers' own search is slow and logs an error, so it runs only where it may succeed. */
  private static boolean hasDocker() {
    return (System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock")))
        && DockerClientFactory.instance().isDockerAvailable();
  }
}
