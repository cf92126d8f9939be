package io.gridcert.stream.kafka;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.text.Printable;
import io.gridcert.messaging.estimate.BadEstimateException;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.wire.WireTypes;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** Parses a record of the estimates topic. Whatever its bytes are, it does not throw. */
final class EstimateDeserializationSchema implements KafkaRecordDeserializationSchema<Arrival> {
  private static final long serialVersionUID = 1L;
  private static final int EXCERPT_BYTES = 200;
  private static final Pattern DEVICE_FIELD =
      Pattern.compile("(?i)[\"']device[\"']\\s*+:\\s*+[\"']([^\"'\\\\]++)[\"']");

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Arrival> out) {
    out.collect(parse(record));
  }

  @Override
  public TypeInformation<Arrival> getProducedType() {
    return WireTypes.ARRIVAL;
  }

  static Arrival parse(ConsumerRecord<byte[], byte[]> record) {
    try {
      return accepted(EstimateCodec.decode(record.value()), record);
    } catch (BadEstimateException e) {
      byte[] value = record.value() == null ? new byte[0] : record.value();

      var rejection =
          new Rejection(
              Instant.now(),
              e.device(),
              e.code(),
              String.valueOf(e.getMessage()),
              new Rejection.Origin(record.topic(), record.partition(), record.offset()),
              excerpt(record));
      Estimate doubt = doubt(e, record.key(), value);
      return new Arrival.Refused(
          rejection, storedAtMs(record), doubt == null ? null : accepted(doubt, record));
    }
  }

  static String excerpt(ConsumerRecord<byte[], byte[]> record) {
    byte[] value = record.value() == null ? new byte[0] : record.value();
    return Printable.of(
        new String(value, 0, Math.min(value.length, EXCERPT_BYTES), StandardCharsets.UTF_8));
  }

  private static @Nullable Estimate doubt(
      BadEstimateException e, byte @Nullable [] key, byte[] value) {
    String device = e.device() == null ? likelyDevice(key, value) : e.device();
    long timeMs = Objects.requireNonNullElse(e.timeMs(), 0L);
    return device == null
        ? null
        : Estimate.of(device, timeMs, Double.NaN, Double.NaN, Double.NaN).withSource(e.source());
  }

  /** For a record whose parser gave up before it came to the device. */
  private static @Nullable String likelyDevice(byte @Nullable [] key, byte[] value) {
    int limit = EstimateCodec.LARGEST_RECORD_BYTES;
    Matcher named =
        DEVICE_FIELD.matcher(
            new String(value, 0, Math.min(value.length, limit), StandardCharsets.UTF_8));
    if (named.find()) {
      return named.group(1);
    }
    return key == null || key.length > limit ? null : new String(key, StandardCharsets.UTF_8);
  }

  private static Arrival.Accepted accepted(
      Estimate estimate, ConsumerRecord<byte[], byte[]> record) {
    return new Arrival.Accepted(estimate, storedAtMs(record), record.partition(), record.offset());
  }

  /** A producer's own stamp is by an unknown clock, so only the broker's counts. */
  static long storedAtMs(ConsumerRecord<byte[], byte[]> record) {
    return record.timestampType() == TimestampType.LOG_APPEND_TIME
        ? record.timestamp()
        : Arrival.UNSTAMPED;
  }
}
