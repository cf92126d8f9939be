package io.gridcert.dashboards.feed;

import io.gridcert.core.failure.InputException;
import io.gridcert.dashboards.alarms.Action;
import io.gridcert.dashboards.alarms.AlarmBook;
import io.gridcert.dashboards.background.Workers;
import io.gridcert.dashboards.json.Json;
import io.gridcert.dashboards.state.Board;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.messaging.certificates.BundleFollower;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.kafka.Topics;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.Verdict;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Keeps the board and the alarm book up with Kafka, for as long as the workers run. */
public final class Feed {
  private static final Duration POLL = Duration.ofMillis(500);

  private final KafkaSettings kafka;
  private final Board board;
  private final AlarmBook book;
  private final Counter read;
  private final Counter unreadable;
  private boolean topicsExist;

  public Feed(KafkaSettings kafka, Board board, AlarmBook book, MeterRegistry registry) {
    this.kafka = kafka;
    this.board = board;
    this.book = book;
    read =
        Counter.builder("gridcert.console.messages")
            .description("Messages that the console read from Kafka")
            .register(registry);
    unreadable =
        Counter.builder("gridcert.console.unreadable.messages")
            .description("Messages that were damaged or of a newer format")
            .register(registry);
  }

  public void start(Workers workers) {
    follow(
        workers,
        "certificates",
        () -> new BundleFollower(kafka),
        this::readBundle,
        BundleFollower::close);
    followLive(workers, Topic.STATUS, Status.class);
    followLive(workers, Topic.GRID, Verdict.class);
    followLive(workers, Topic.MODES, Modes.class);
    follow(
        workers,
        "alerts",
        () -> new TopicTail(kafka, Topic.ALERTS),
        this::readAlerts,
        TopicTail::close);
    follow(
        workers,
        "actions",
        () -> new TopicTail(kafka, Topic.ACTIONS),
        this::readActions,
        TopicTail::close);
  }

  /** The past of these topics is of no use, and could be long. */
  private void followLive(Workers workers, Topic topic, Class<? extends Message> type) {
    follow(
        workers,
        topic.suffix(),
        () -> TopicTail.fromEnd(kafka, topic),
        tail -> readLive(tail, type),
        TopicTail::close);
  }

  private <T> void follow(
      Workers workers, String name, Supplier<T> open, Consumer<T> use, Consumer<T> close) {
    Supplier<T> afterTopics =
        () -> {
          ensureTopics();
          return open.get();
        };
    workers.repeat(name, Duration.ZERO, new ReconnectingStep<>(afterTopics, use, close));
  }

  private synchronized void ensureTopics() {
    if (!topicsExist) {
      Topics.ensure(
          kafka,
          Topic.CERTIFICATES,
          Topic.STATUS,
          Topic.GRID,
          Topic.MODES,
          Topic.ALERTS,
          Topic.ACTIONS);
      topicsExist = true;
    }
  }

  private void readBundle(BundleFollower follower) {
    follower.poll(POLL).ifPresent(share -> board.use(share.bundle()));
    board.bundleProblem(follower.problem().orElse(null));
  }

  private void readLive(TopicTail tail, Class<? extends Message> type) {
    for (ConsumerRecord<byte[], byte[]> record : tail.poll(POLL)) {
      // A tombstone only tidies away a removed device, which the bundle tells of too.
      if (record.value() != null || board.certificate(key(record).orElse("")).isPresent()) {
        decode(record, type).ifPresent(message -> board.hear(message, Moment.now()));
      }
    }
  }

  private void readAlerts(TopicTail tail) {
    for (ConsumerRecord<byte[], byte[]> record : tail.poll(POLL)) {
      decode(record, Alert.class).ifPresentOrElse(book::accept, book::missed);
    }
    if (tail.caughtUp()) {
      book.alertsRead();
    }
  }

  private void readActions(TopicTail tail) {
    for (ConsumerRecord<byte[], byte[]> record : tail.poll(POLL)) {
      read.increment();
      try {
        book.accept(Json.read(record.value(), Action.class));
      } catch (InputException e) {
        unreadable.increment();
        book.missed();
      }
    }
    if (tail.caughtUp()) {
      book.actionsRead();
    }
  }

  private <T extends Message> Optional<T> decode(
      ConsumerRecord<byte[], byte[]> record, Class<T> type) {
    read.increment();
    try {
      return Optional.of(MessageCodec.decode(record.value(), type));
    } catch (InputException e) {
      unreadable.increment();
      board.unreadable(
          type, key(record).orElse(null), String.valueOf(e.getMessage()), Moment.now());
      return Optional.empty();
    }
  }

  private static Optional<String> key(ConsumerRecord<byte[], byte[]> record) {
    return Optional.ofNullable(record.key()).map(key -> new String(key, StandardCharsets.UTF_8));
  }
}
