package io.gridcert.messaging.kafka;

import io.gridcert.core.failure.InputException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Where Kafka is, how to log in, and what the topics are called.
 *
 * @param bootstrap HOST:PORT, or several with commas between
 * @param config the user's client properties, which win over gridcert's; they may hold secrets
 * @param topicPrefix what stands before the dot in a topic's name
 */
public record KafkaSettings(String bootstrap, Map<String, String> config, String topicPrefix)
    implements Serializable {
  public static final String DEFAULT_PREFIX = "gridcert";

  private static final Pattern ADDRESS = Pattern.compile("(?:\\w+://)?([^\\s@/]+):(\\d{1,5})");

  /** One bootstrap address. */
  record BootstrapAddress(String host, int port) {}

  public KafkaSettings {
    config = Map.copyOf(config);
    topicPrefix = topicPrefix.replaceFirst("\\.$", "");
    if (!topicPrefix.matches("[A-Za-z0-9._-]{1,200}")) {
      throw new InputException(
          "--topic-prefix '%s' is not usable; use up to 200 letters, digits, '.', '_' and '-'"
              .formatted(topicPrefix));
    }
    var unused = addresses(bootstrap);
  }

  /** A broker that needs no login, with the default topic names. */
  public static KafkaSettings of(String bootstrap) {
    return new KafkaSettings(bootstrap, Map.of(), DEFAULT_PREFIX);
  }

  /** Settings with the properties of this file, if one is given. */
  public static KafkaSettings read(String bootstrap, @Nullable Path configFile, String prefix) {
    return new KafkaSettings(
        bootstrap, configFile == null ? Map.of() : PropertiesFile.read(configFile), prefix);
  }

  public KafkaSettings withTopicPrefix(String prefix) {
    return new KafkaSettings(bootstrap, config, prefix);
  }

  /** The topic's full name. */
  public String topic(Topic topic) {
    return topicPrefix + "." + topic.suffix();
  }

  /**
   * With no serializers. Sends at once, in order, and without duplicates.
   *
   * <p>One request is in flight at a time. A broker that is still opening a new partition can
   * refuse a first batch and take the second, after which it never takes the first (KAFKA-15591).
   * Larger batches make up for the wait.
   */
  public Properties producerProperties() {
    return properties(
        Map.of(
            ProducerConfig.ACKS_CONFIG, "all",
            ProducerConfig.LINGER_MS_CONFIG, "0",
            ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, "1",
            ProducerConfig.BATCH_SIZE_CONFIG, "65536"));
  }

  /** With no deserializers and no group. Reads only what was committed. */
  public Properties consumerProperties() {
    return properties(
        Map.of(
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false",
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest",
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false",
            // A question about a new partition queues behind the fetch that waits.
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "200",
            ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed"));
  }

  Properties adminProperties() {
    return properties(
        Map.of(
            CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG,
            config.getOrDefault(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, "20000"),
            CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG,
            config.getOrDefault(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, "20000")));
  }

  /** A producer; {@code overrides} win over all other properties. */
  public KafkaProducer<byte[], byte[]> newProducer(Map<String, String> overrides) {
    Properties properties = producerProperties();
    properties.putAll(overrides);
    try {
      return new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    } catch (KafkaException e) {
      throw KafkaFailures.unusableSettings(this, e);
    }
  }

  /** A consumer; {@code overrides} win over all other properties. */
  public KafkaConsumer<byte[], byte[]> newConsumer(Map<String, String> overrides) {
    Properties properties = consumerProperties();
    properties.putAll(overrides);
    try {
      return new KafkaConsumer<>(
          properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    } catch (KafkaException e) {
      throw KafkaFailures.unusableSettings(this, e);
    }
  }

  public Admin newAdmin() {
    try {
      return Admin.create(adminProperties());
    } catch (KafkaException e) {
      throw KafkaFailures.unusableSettings(this, e);
    }
  }

  /** Names the properties, and shows none of their values. */
  @Override
  public String toString() {
    return "Kafka at %s, topics %s.*, properties %s"
        .formatted(bootstrap, topicPrefix, new TreeSet<>(config.keySet()));
  }

  KafkaSettings without(String property) {
    Map<String, String> rest = new HashMap<>(config);
    rest.remove(property);
    return new KafkaSettings(bootstrap, rest, topicPrefix);
  }

  static List<BootstrapAddress> addresses(String bootstrap) {
    return Pattern.compile(",").splitAsStream(bootstrap + " ").map(KafkaSettings::address).toList();
  }

  private static BootstrapAddress address(String text) {
    Matcher parts = ADDRESS.matcher(text.strip());
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > 65535) {
      throw new InputException(
          "--bootstrap needs HOST:PORT, such as 127.0.0.1:9092, or several with commas between");
    }
    return new BootstrapAddress(parts.group(1), port);
  }

  private Properties properties(Map<String, String> defaults) {
    Map<String, String> all = new HashMap<>(defaults);
    // A broker that returns is found again within half a second.
    all.put(CommonClientConfigs.RECONNECT_BACKOFF_MAX_MS_CONFIG, "500");
    all.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
    all.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
    all.putAll(config);
    all.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
    var properties = new Properties();
    properties.putAll(all);
    return properties;
  }
}
