package io.gridcert.app.broker;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.TestBroker;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;

/**
 * A broker names itself the leader of a new partition before it has opened the log. If it refuses a
 * first batch and takes the second, it never takes the first (KAFKA-15591).
 */
class NewPartitionIT {
  /** So many that the broker is still opening them when the first batches come. */
  private static final int PARTITIONS = 60;

  @Test
  void aProducerLosesNothingOnPartitionsThatAreStillBeingOpened() throws Exception {
    KafkaSettings kafka = TestBroker.freshTopics();
    var impatience =
        Map.of(
            "request.timeout.ms", "30000", "delivery.timeout.ms", "40000", "retry.backoff.ms", "5");
    try (Admin admin = kafka.newAdmin();
        var producer = kafka.newProducer(impatience)) {
      producer.send(new ProducerRecord<>(kafka.topic(Topic.REJECTED), new byte[1])).get();
      for (int round = 0; round < 3; round++) {
        String topic = kafka.topicPrefix() + ".wide" + round;
        admin.createTopics(List.of(new NewTopic(topic, PARTITIONS, (short) 1))).all().get();
        List<Future<RecordMetadata>> writes = new ArrayList<>();
        for (int i = 0; i < 20 * PARTITIONS; i++) {
          writes.add(
              producer.send(new ProducerRecord<>(topic, i % PARTITIONS, null, new byte[9000])));
        }

        for (int i = 0; i < writes.size(); i++) {
          assertThat(writes.get(i).get().offset()).isEqualTo(i / PARTITIONS);
        }
        admin.deleteTopics(List.of(topic)).all().get();
      }
    }
  }
}
