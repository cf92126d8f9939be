package io.gridcert.app.broker;

import io.gridcert.app.testing.TestBroker;
import io.gridcert.messaging.kafka.KafkaSettings;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class EmbeddedKafkaContractIT extends KafkaContract {
  @Override
  KafkaSettings freshTopics() {
    return TestBroker.freshTopics();
  }
}
