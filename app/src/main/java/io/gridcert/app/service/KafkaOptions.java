package io.gridcert.app.service;

import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.PropertiesFile;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that uses a Kafka of the user's. */
public final class KafkaOptions {
  private static final String LOCAL = "127.0.0.1:9092";

  @Option(
      names = "--bootstrap",
      paramLabel = "HOST:PORT",
      description =
          "Kafka's address, or several with commas between. Default: bootstrap.servers in"
              + " --kafka-config, else "
              + LOCAL
              + ".")
  private @Nullable String bootstrap;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for TLS and SASL.")
  private @Nullable Path configFile;

  @Option(
      names = "--topic-prefix",
      paramLabel = "NAME",
      description = "Use the topics NAME.estimates and so on. Default: ${DEFAULT-VALUE}.")
  private String topicPrefix = KafkaSettings.DEFAULT_PREFIX;

  public KafkaSettings settings() {
    Map<String, String> config = configFile == null ? Map.of() : PropertiesFile.read(configFile);
    String address =
        bootstrap == null ? config.getOrDefault("bootstrap.servers", LOCAL) : bootstrap;
    return new KafkaSettings(address, config, topicPrefix);
  }
}
