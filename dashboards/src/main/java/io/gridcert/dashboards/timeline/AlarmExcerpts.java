package io.gridcert.dashboards.timeline;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.dashboards.alarms.Alarm;
import io.gridcert.dashboards.json.Json;
import io.gridcert.dashboards.state.DampingTrend;
import io.gridcert.dashboards.state.Snapshot;
import io.gridcert.dashboards.state.Trends;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Oscillations;
import io.gridcert.messaging.message.Oscillations.ActiveOscillation;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Cuts the data around each alarm from the trends, before they forget it. Thread-safe. */
@Internal
public final class AlarmExcerpts {
  static final int SECONDS_AFTER = 60;

  private static final int SECONDS_BEFORE = 120;
  private static final int DAMPING_SECONDS_BEFORE = 600;
  private static final int MOST_DEVICES = 3;
  private static final long MOST_BYTES = 32 << 20;

  /** An alarm whose excerpt is yet to be stored, or is to be stored again when it clears. */
  private static final class Watched {
    final Instant raisedAt;
    @Nullable ActiveOscillation oscillation;
    boolean stored;

    Watched(Instant raisedAt) {
      this.raisedAt = raisedAt;
    }
  }

  private final Trends trends;
  private final DampingTrend damping;
  private final BiConsumer<String, byte[]> store;
  private final Map<String, Watched> watched = new HashMap<>();

  // As JSON, which is a fraction of the size of boxed numbers. The oldest come first.
  private final Map<String, byte[]> kept = new LinkedHashMap<>();
  private long keptBytes;

  /** {@code store} takes a record's key and value, and must not block. */
  public AlarmExcerpts(Trends trends, DampingTrend damping, BiConsumer<String, byte[]> store) {
    this.trends = trends;
    this.damping = damping;
    this.store = store;
  }

  /** Takes one from Kafka, unread. */
  public synchronized void accept(String alarm, byte[] json) {
    byte[] replaced = kept.remove(alarm);
    kept.put(alarm, json);
    keptBytes += json.length - (replaced == null ? 0 : replaced.length);
    for (Iterator<byte[]> oldest = kept.values().iterator(); keptBytes > MOST_BYTES; ) {
      keptBytes -= oldest.next().length;
      oldest.remove();
    }
  }

  /** Stores those that are due. An advisory has none stored. */
  public synchronized void update(List<Alarm> alarms, Snapshot now) {
    for (Alarm alarm : alarms) {
      Alert raised = alarm.raised();
      boolean oscillates = alarm.isActive() && raised.kind() == Alert.Kind.OSCILLATION;
      boolean young = now.time().isBefore(raised.issuedAt().plusSeconds(SECONDS_AFTER));
      if (oscillates || (young && raised.severity() != Alert.Severity.ADVISORY)) {
        watched.computeIfAbsent(raised.id(), id -> new Watched(raised.issuedAt()));
      }
      Watched watch = watched.get(raised.id());
      if (watch == null) {
        continue;
      }
      if (oscillates) {
        follow(watch, raised, now.answers().oscillations());
      }
      boolean due = !now.time().isBefore(watch.raisedAt.plusSeconds(SECONDS_AFTER));
      if (due && !(oscillates && watch.stored)) {
        byte[] json = Json.write(of(raised));
        accept(raised.id(), json);
        store.accept(AlarmExcerpt.KEY_PREFIX + raised.id(), json);
        watch.stored = true;
      }
      if (due && !oscillates) {
        watched.remove(raised.id());
      }
    }
  }

  /** What was stored of this alarm, or else what the trends still hold. */
  public synchronized AlarmExcerpt of(Alert raised) {
    Watched watch = watched.get(raised.id());
    AlarmExcerpt stored = stored(raised.id());
    ActiveOscillation oscillation = watch == null ? null : watch.oscillation;
    if (stored != null) {
      return new AlarmExcerpt(
          AlarmExcerpt.FORMAT_VERSION,
          raised.id(),
          stored.devices(),
          stored.damping(),
          oscillation == null ? stored.oscillation() : oscillation);
    }
    long second = (watch == null ? raised.issuedAt() : watch.raisedAt).getEpochSecond();
    return new AlarmExcerpt(
        AlarmExcerpt.FORMAT_VERSION,
        raised.id(),
        raised.devices().stream()
            .limit(MOST_DEVICES)
            .map(
                device ->
                    new AlarmExcerpt.DeviceTrend(
                        device,
                        trends.between(device, second - SECONDS_BEFORE, second + SECONDS_AFTER)))
            .filter(each -> each.trend().pMw().stream().anyMatch(Objects::nonNull))
            .toList(),
        damping.between(second - DAMPING_SECONDS_BEFORE, second + SECONDS_AFTER),
        oscillation);
  }

  private @Nullable AlarmExcerpt stored(String alarm) {
    byte[] json = kept.get(alarm);
    try {
      return json == null ? null : Json.read(json, AlarmExcerpt.class);
    } catch (InputException e) {
      return null;
    }
  }

  private static void follow(Watched watch, Alert raised, @Nullable Oscillations measured) {
    if (measured == null) {
      return;
    }
    for (ActiveOscillation each : measured.oscillations()) {
      boolean telling = each.seen() && !each.figures().trend().equals("decaying");
      if (each.subject().equals(raised.subject()) && (telling || watch.oscillation == null)) {
        watch.oscillation = each;
      }
    }
  }
}
