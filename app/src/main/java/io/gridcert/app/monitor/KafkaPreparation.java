package io.gridcert.app.monitor;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topics;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What Kafka needs before the job starts, wherever that runs.
 *
 * @param bundle null to leave the topic's own in force
 */
record KafkaPreparation(@Nullable Bundle bundle) {
  /** Refuses a bad bundle, and touches nothing. */
  static KafkaPreparation read(@Nullable Path bundleFile) {
    return new KafkaPreparation(bundleFile == null ? null : BundleFile.read(bundleFile));
  }

  void applyTo(KafkaSettings kafka) {
    Topics.ensureAll(kafka);
    if (bundle != null) {
      BundlePublisher.publish(kafka, bundle);
    }
  }
}
