package io.gridcert.ingest.service;

import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.samples.SampleCodec;
import io.gridcert.messaging.samples.SampleRecord;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Consumer;

/** Writes to the samples topic, by a producer of its own, so that samples never delay estimates. */
final class KafkaSampleSink implements SampleSink {
  private final ImpatientWriter writer;

  KafkaSampleSink(KafkaSettings kafka, MeterRegistry registry, Consumer<String> warnings) {
    writer = new ImpatientWriter(RecordKind.SAMPLES, kafka, registry, warnings);
  }

  @Override
  public void accept(SampleRecord record) {
    writer.send(record.batch().device(), record.batch().source(), SampleCodec.encode(record));
  }

  @Override
  public void flush() {
    writer.flush();
  }

  @Override
  public void close() {
    writer.close();
  }
}
