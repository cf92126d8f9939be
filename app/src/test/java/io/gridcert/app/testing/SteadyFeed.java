package io.gridcert.app.testing;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Sends each device's present point ten times a second. */
public final class SteadyFeed implements AutoCloseable {
  private final Map<String, OperatingPoint> points = new ConcurrentHashMap<>();
  private final Map<String, UnaryOperator<Estimate>> changes = new ConcurrentHashMap<>();
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final Producer<byte[], byte[]> producer;
  private final String topic;
  private final ScheduledFuture<?> sending;

  public SteadyFeed(KafkaSettings kafka) {
    producer = kafka.newProducer(Map.of());
    topic = kafka.topic(Topic.ESTIMATES);
    sending =
        clock.scheduleWithFixedDelay(
            () -> points.forEach((id, point) -> send(id, System.currentTimeMillis(), point)),
            0,
            100,
            TimeUnit.MILLISECONDS);
  }

  public void hold(String device, OperatingPoint point) {
    points.put(device, point);
  }

  /** Passes each of the device's estimates from now on through this. */
  public void alter(String device, UnaryOperator<Estimate> change) {
    changes.put(device, change);
  }

  public void silence(String device) {
    points.remove(device);
  }

  public void send(String device, long timeMs, OperatingPoint at) {
    var estimate =
        Estimate.of(device, timeMs, at.v(), at.pMw(), at.qMvar())
            .withControllerInService(true)
            .withSide(Estimate.Side.DEVICE);
    Estimate sent = changes.getOrDefault(device, UnaryOperator.identity()).apply(estimate);
    var unused = producer.send(record(device, EstimateCodec.encode(sent)));
  }

  public RecordMetadata store(String key, String value) throws Exception {
    return producer
        .send(record(key, value == null ? null : value.getBytes(StandardCharsets.UTF_8)))
        .get();
  }

  private ProducerRecord<byte[], byte[]> record(String key, byte[] value) {
    return new ProducerRecord<>(topic, key.getBytes(StandardCharsets.UTF_8), value);
  }

  @Override
  public void close() throws InterruptedException {
    sending.cancel(false);
    clock.shutdown();
    clock.awaitTermination(1, TimeUnit.MINUTES);
    producer.close();
  }
}
