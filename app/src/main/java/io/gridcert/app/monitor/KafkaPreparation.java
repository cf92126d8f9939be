package io.gridcert.app.monitor;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.failure.InputException;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topics;
import io.gridcert.stream.kafka.RivalJob;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What Kafka needs before the job starts, wherever that runs.
 *
 * @param bundle null to leave the topic's own in force
 */
record KafkaPreparation(@Nullable Bundle bundle) {
  static final String NO_GRID = "Take any bundle out of force, and watch for oscillations alone.";

  /** Refuses a bad bundle, and touches nothing. */
  static KafkaPreparation read(@Nullable Path bundleFile, boolean noGrid) {
    if (noGrid && bundleFile != null) {
      throw new InputException("give a bundle or --no-grid, and not both");
    }
    if (noGrid) {
      return new KafkaPreparation(Bundle.withoutGrid("PMUs"));
    }
    return new KafkaPreparation(bundleFile == null ? null : BundleFile.read(bundleFile));
  }

  /** If the job must be {@code alone}, nothing is deployed while another runs on these topics. */
  void applyTo(KafkaSettings kafka, JobOptions job, boolean alone, Consumer<String> warnings) {
    job.validate(kafka);
    Topics.ensureAll(kafka);
    if (alone) {
      RivalJob.refuse(kafka);
    }
    Topics.clusterWarnings(kafka, job.exactlyOnce()).forEach(warnings);
    if (bundle != null) {
      BundlePublisher.publish(kafka, bundle, warnings);
    }
  }
}
