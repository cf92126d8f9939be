package io.gridcert.app.testing;

import io.gridcert.app.broker.EmbeddedBroker;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** A real broker in this JVM. A test that need not stop one takes {@link #freshTopics}. */
public final class TestBroker implements AutoCloseable {
  private static final AtomicInteger PREFIXES = new AtomicInteger();
  private static TestBroker shared;

  private final Path folder;
  private final Map<String, String> overrides;
  private final int port = FreePorts.next();
  private EmbeddedBroker broker;

  /** Starts a broker of the test's own, with no topics. */
  public TestBroker(Path folder, Map<String, String> overrides) {
    this.folder = folder.toAbsolutePath();
    this.overrides = overrides;
    start();
  }

  /** New, empty topics under a prefix of their own, on the one broker that all tests share. */
  public static synchronized KafkaSettings freshTopics() {
    if (shared == null) {
      try {
        Path target = Files.createDirectories(Path.of("target"));
        shared = new TestBroker(Files.createTempDirectory(target, "kafka"), Map.of());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    KafkaSettings kafka = shared.settings().withTopicPrefix("test" + PREFIXES.incrementAndGet());
    Topics.ensureAll(kafka);
    return kafka;
  }

  /** The flags that lead a command to these topics. {@link GridcertProcess} flattens them. */
  public static Object[] flags(KafkaSettings kafka) {
    return new Object[] {"--bootstrap", kafka.bootstrap(), "--topic-prefix", kafka.topicPrefix()};
  }

  public KafkaSettings settings() {
    return KafkaSettings.of("127.0.0.1:" + port);
  }

  /** Starts again after {@link #close}, on the same port and data. */
  public void start() {
    broker = EmbeddedBroker.start(folder, port, overrides);
  }

  @Override
  public void close() {
    if (broker != null) {
      broker.close();
      broker = null;
    }
  }
}
