package io.gridcert.app.monitor;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topics;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What Kafka needs before the job starts, wherever that runs. */
final class Preparation {
  private Preparation() {}

  /** A bad bundle is refused before Kafka is touched. With none, the topic's own stays in force. */
  static void prepare(KafkaSettings kafka, @Nullable Path bundleFile) {
    Bundle bundle = bundleFile == null ? null : BundleFile.read(bundleFile);
    Topics.ensureAll(kafka);
    if (bundle != null) {
      BundlePublisher.publish(kafka, bundle);
    }
  }
}
