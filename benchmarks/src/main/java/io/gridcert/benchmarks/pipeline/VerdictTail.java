package io.gridcert.benchmarks.pipeline;

import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.messaging.message.Verdict;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** The job's verdicts from now on, one at a time. */
final class VerdictTail implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Queue<Verdict> unread = new ArrayDeque<>();

  VerdictTail(KafkaSettings kafka) {
    consumer = BrokerProcess.tail(kafka, Topic.GRID);
  }

  Verdict next() {
    return next(verdict -> true);
  }

  Verdict next(Predicate<Verdict> wanted) {
    for (long deadline = System.nanoTime() + PATIENCE.toNanos(); System.nanoTime() < deadline; ) {
      Verdict verdict = unread.poll();
      if (verdict == null) {
        consumer
            .poll(Duration.ofSeconds(1))
            .forEach(record -> unread.add(MessageCodec.decode(record.value(), Verdict.class)));
      } else if (wanted.test(verdict)) {
        return verdict;
      }
    }
    throw new IllegalStateException("the job gave no such verdict");
  }

  @Override
  public void close() {
    consumer.close();
  }
}
