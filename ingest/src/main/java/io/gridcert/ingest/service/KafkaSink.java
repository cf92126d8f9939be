package io.gridcert.ingest.service;

import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Consumer;

/** Writes to the estimates topic. It outlives an outage of Kafka, and counts what that costs. */
public final class KafkaSink implements Sink {
  private final ImpatientWriter writer;

  /** Creates the topic if it is missing. Throws a ServiceException if Kafka cannot be reached. */
  public KafkaSink(KafkaSettings kafka, MeterRegistry registry, Consumer<String> warnings) {
    writer = new ImpatientWriter(RecordKind.ESTIMATES, kafka, registry, warnings);
  }

  @Override
  public void accept(Estimate estimate) {
    writer.send(estimate.device(), estimate.source(), EstimateCodec.encode(estimate));
  }

  /** Throws a ServiceException if any estimate was not stored. */
  @Override
  public void flush() {
    writer.flush();
  }

  @Override
  public void close() {
    writer.close();
  }
}
