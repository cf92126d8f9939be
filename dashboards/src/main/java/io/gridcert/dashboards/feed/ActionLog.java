package io.gridcert.dashboards.feed;

import io.gridcert.core.failure.ServiceException;
import io.gridcert.dashboards.alarms.Action;
import io.gridcert.dashboards.json.Json;
import io.gridcert.messaging.kafka.KafkaFailures;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;

/**
 * Writes operators' actions to Kafka while the operator waits. Each write has a producer of its
 * own, so that one which was reported as failed is not delivered later from a buffer.
 */
public final class ActionLog {
  private static final Map<String, String> IMPATIENCE =
      Map.of(
          ProducerConfig.MAX_BLOCK_MS_CONFIG, "5000",
          ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, "5000",
          ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, "6000",
          ProducerConfig.LINGER_MS_CONFIG, "0",
          ProducerConfig.ACKS_CONFIG, "all",
          // A repeated action changes nothing, so none needs a producer id.
          ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, "false");

  private final KafkaSettings kafka;

  public ActionLog(KafkaSettings kafka) {
    this.kafka = kafka;
  }

  /**
   * Returns once Kafka has stored them all.
   *
   * @throws ServiceException if it has not
   */
  public void append(List<Action> actions) {
    Producer<byte[], byte[]> producer = kafka.newProducer(IMPATIENCE);
    String topic = kafka.topic(Topic.ACTIONS);
    try {
      var unused = producer.partitionsFor(topic);
      List<Future<RecordMetadata>> writes = new ArrayList<>();
      for (Action action : actions) {
        // One partition gives every console the same order.
        writes.add(
            producer.send(
                new ProducerRecord<>(
                    topic,
                    0,
                    action.alarm().getBytes(StandardCharsets.UTF_8),
                    Json.write(action))));
      }
      for (Future<RecordMetadata> write : writes) {
        write.get();
      }
    } catch (KafkaException | ExecutionException e) {
      throw KafkaFailures.of(kafka, "record the action", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ServiceException("cannot record the action: the console is stopping", e);
    } finally {
      producer.close(Duration.ZERO);
    }
  }
}
