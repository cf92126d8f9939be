package io.gridcert.app.testing;

import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.MessageCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reads a topic from its start, on the test's thread, and remembers all of it. */
public final class TopicReader<T> implements AutoCloseable {
  /** Generous, because a wait that succeeds costs no more for it. */
  public static final Duration PATIENCE = Duration.ofMinutes(3);

  private final TopicTail tail;
  private final Topic topic;
  private final Function<byte[], T> decode;
  private final List<T> seen = new ArrayList<>();
  private int cursor;

  public TopicReader(KafkaSettings kafka, Topic topic, Function<byte[], T> decode) {
    tail = new TopicTail(kafka, topic);
    this.topic = topic;
    this.decode = decode;
  }

  public static <M extends Message> TopicReader<M> of(
      KafkaSettings kafka, Topic topic, Class<M> type) {
    return new TopicReader<>(kafka, topic, bytes -> MessageCodec.decode(bytes, type));
  }

  /** The first match after the one that was returned last. */
  public T next(Predicate<T> wanted) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      while (cursor < seen.size()) {
        T message = seen.get(cursor++);
        if (wanted.test(message)) {
          return message;
        }
      }
      read(deadline);
    }
  }

  /** All that the topic holds now. */
  public List<T> all() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    do {
      read(deadline);
    } while (!tail.caughtUp());
    return List.copyOf(seen);
  }

  /** Makes {@link #next} pass over all that the topic holds now. */
  public void skipToEnd() {
    cursor = all().size();
  }

  @Override
  public void close() {
    tail.close();
  }

  private void read(long deadline) {
    if (System.nanoTime() > deadline) {
      throw new AssertionError(
          "waited in vain on %s; its last messages: %s"
              .formatted(topic, seen.subList(Math.max(0, seen.size() - 5), seen.size())));
    }
    for (var record : tail.poll(Duration.ofMillis(100))) {
      if (record.value() != null) {
        seen.add(decode.apply(record.value()));
      }
    }
  }
}
