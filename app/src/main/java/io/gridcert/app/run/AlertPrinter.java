package io.gridcert.app.run;

import io.gridcert.app.cli.Format;
import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.failure.InputException;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.MessageCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Prints the alarms that an earlier run left active, and then each new alert. */
final class AlertPrinter implements AutoCloseable {
  private static final List<String> BRIEF =
      List.of("time", "event", "kind", "severity", "device", "message");
  private static final List<String> DETAIL =
      List.of("id", "v", "pMw", "qMvar", "headroom", "certificateHash");

  private final TopicTail tail;
  private final Rows rows;
  private final boolean brief;
  private final Map<String, Alert> active = new LinkedHashMap<>();

  /** Reads the history, so make it before the job can add to that. */
  AlertPrinter(KafkaSettings kafka, FormatOption format) {
    tail = new TopicTail(kafka, Topic.ALERTS);
    while (!tail.caughtUp()) {
      poll();
    }
    // A person reads the table; a program wants the rest too.
    brief = format.format() == Format.TABLE;
    List<String> columns = new ArrayList<>(BRIEF);
    columns.addAll(brief ? List.of() : DETAIL);
    rows = format.rows(columns).live(24, 7, 13, 8, 6);
  }

  /** Returns only by an interrupt. */
  void follow() {
    active.values().forEach(this::print);
    while (true) {
      poll().forEach(this::print);
    }
  }

  @Override
  public void close() {
    try (tail;
        rows) {
      // The job has stopped by now, and its last alerts may still be unread.
      poll().forEach(this::print);
    }
  }

  /** The alerts that are no redeliveries. */
  private List<Alert> poll() {
    List<Alert> news = new ArrayList<>();
    for (var record : tail.poll(Duration.ofMillis(100))) {
      try {
        Alert alert = MessageCodec.decode(record.value(), Alert.class);
        if (alert.event() == Alert.Event.RAISED
            ? active.putIfAbsent(alert.id(), alert) == null
            : active.remove(alert.id()) != null) {
          news.add(alert);
        }
      } catch (InputException e) {
        LoggerFactory.getLogger(AlertPrinter.class)
            .warn("{} at offset {}: {}", record.topic(), record.offset(), e.getMessage());
      }
    }
    return news;
  }

  private void print(Alert a) {
    if (brief) {
      rows.add(a.time(), a.event(), a.kind(), a.severity(), a.device(), a.message());
    } else {
      rows.add(
          a.time(),
          a.event(),
          a.kind(),
          a.severity(),
          a.device(),
          a.message(),
          a.id(),
          a.v(),
          a.pMw(),
          a.qMvar(),
          a.headroom(),
          a.certificateHash());
    }
  }
}
