package io.gridcert.stream.kafka;

import io.gridcert.messaging.message.Rejection;
import io.gridcert.messaging.samples.BadSamplesException;
import io.gridcert.messaging.samples.SampleCodec;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.samples.SampleArrival;
import io.gridcert.stream.wire.SampleWireTypes;
import java.time.Duration;
import java.time.Instant;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Parses a record of the samples topic. Whatever its bytes are, it does not throw. */
final class SampleDeserializationSchema implements KafkaRecordDeserializationSchema<SampleArrival> {
  private static final long serialVersionUID = 1L;

  /** A job that searched a whole day's backlog would be blind to the present meanwhile. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<SampleArrival> out) {
    long nowMs = System.currentTimeMillis();
    long storedAtMs = EstimateDeserializationSchema.storedAtMs(record);
    if (storedAtMs >= nowMs - LONGEST_WAIT.toMillis()) {
      out.collect(parse(record, storedAtMs == Arrival.UNSTAMPED ? nowMs : storedAtMs));
    }
  }

  @Override
  public TypeInformation<SampleArrival> getProducedType() {
    return SampleWireTypes.ARRIVAL;
  }

  private static SampleArrival parse(ConsumerRecord<byte[], byte[]> record, long storedAtMs) {
    var origin = new Rejection.Origin(record.topic(), record.partition(), record.offset());
    try {
      return new SampleArrival.ReadSamples(SampleCodec.decode(record.value()), storedAtMs, origin);
    } catch (BadSamplesException e) {
      return new SampleArrival.UnreadSamples(
          new Rejection(
              Instant.now(),
              e.device(),
              e.code(),
              String.valueOf(e.getMessage()),
              origin,
              EstimateDeserializationSchema.excerpt(record)));
    }
  }
}
