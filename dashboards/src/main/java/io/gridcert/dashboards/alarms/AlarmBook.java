package io.gridcert.dashboards.alarms;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.AlarmKey;
import io.gridcert.messaging.message.Alert;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Alarms, folded from the alerts and actions topics. The result does not depend on how the two
 * interleave or on repeats, so every console reaches the same one. Thread-safe.
 */
public final class AlarmBook {
  /** Active alarms are never dropped. */
  static final int MOST_CLEARED = 10_000;

  private final Map<String, Alert> raisings = new LinkedHashMap<>();
  private final Map<String, Alert> clearings = new LinkedHashMap<>();
  private final Map<String, Instant> worsenedAt = new HashMap<>();
  private final Map<String, List<Action>> acknowledgements = new HashMap<>();
  private final Map<AlarmKey, Deque<Action>> shelves = new HashMap<>();
  private final Set<Action> actions = new LinkedHashSet<>();
  private final Set<String> doubted = new HashSet<>();
  private boolean alertsRead;
  private boolean actionsRead;
  private long unreadable;

  /**
   * A clearing is final: a raising that is delivered again after it changes nothing. A later
   * raising with other words revises the alarm, which keeps its time.
   */
  public synchronized void accept(Alert alert) {
    doubted.remove(alert.id());
    Alert held = raisings.putIfAbsent(alert.id(), alert);
    if (held != null && !clearings.containsKey(alert.id()) && revises(alert, held)) {
      raisings.put(alert.id(), alert.toBuilder().time(held.time()).build());
      if (alert.severity().compareTo(held.severity()) < 0) {
        worsenedAt.put(alert.id(), alert.issuedAt());
      }
    }
    if (alert.event() == Alert.Event.CLEARED) {
      clearings.putIfAbsent(alert.id(), alert);
    }
    if (clearings.size() > MOST_CLEARED) {
      String oldest = clearings.keySet().iterator().next();
      clearings.remove(oldest);
      raisings.remove(oldest);
      worsenedAt.remove(oldest);
      acknowledgements.remove(oldest);
    }
  }

  /** In the topic's order, the first acknowledgement and the last word on a shelf count. */
  public synchronized void accept(Action action) {
    actions.add(action);
    if (action.action() == Action.Type.ACKNOWLEDGE) {
      acknowledgements.computeIfAbsent(action.alarm(), id -> new ArrayList<>()).add(action);
    } else {
      Deque<Action> newestFirst =
          shelves.computeIfAbsent(action.alarmKey(), key -> new ArrayDeque<>());
      newestFirst.removeIf(older -> reaches(action, older.alarm(), null));
      newestFirst.addFirst(action);
    }
  }

  /** Kafka has lost the alerts, so an active alarm that does not come again will never clear. */
  @Internal
  public synchronized void doubtActive() {
    raisings.values().stream()
        .filter(alert -> alert.kind() != Alert.Kind.JOB_STOPPED)
        .map(Alert::id)
        .filter(this::isActive)
        .forEach(doubted::add);
  }

  @Internal
  public synchronized boolean hasDoubted() {
    return !doubted.isEmpty();
  }

  /** Drops the doubted alarms that have not come again. One that comes later is active anew. */
  @Internal
  public synchronized void forgetDoubted() {
    raisings.keySet().removeAll(doubted);
    doubted.clear();
  }

  /** A record of either topic could not be read. */
  public synchronized void missed() {
    unreadable++;
  }

  public synchronized long unreadable() {
    return unreadable;
  }

  public synchronized void alertsRead() {
    alertsRead = true;
  }

  public synchronized void actionsRead() {
    actionsRead = true;
  }

  /** Until both topics were read to their end, an alarm of the past can look active. */
  public synchronized boolean isCurrent() {
    return alertsRead && actionsRead;
  }

  /** Newest first; none until the book is current. */
  public synchronized List<Alarm> alarms(Instant now) {
    List<Alarm> alarms = new ArrayList<>();
    if (isCurrent()) {
      raisings.forEach(
          (id, raised) ->
              alarms.add(
                  new Alarm(
                      raised, clearings.get(id), acknowledgement(id), shelfOver(raised, now))));
      Collections.reverse(alarms);
    }
    return withSilencesInPlace(alarms);
  }

  /** JOB_STOPPED comes from another topic, so the order of its reading says nothing. */
  private static List<Alarm> withSilencesInPlace(List<Alarm> alarms) {
    Predicate<Alarm> isSilence = alarm -> alarm.raised().kind() == Alert.Kind.JOB_STOPPED;
    Deque<Alarm> silences =
        alarms.stream()
            .filter(isSilence)
            .sorted(Comparator.comparing((Alarm alarm) -> alarm.raised().time()).reversed())
            .collect(Collectors.toCollection(ArrayDeque::new));
    List<Alarm> all = new ArrayList<>();
    for (Alarm alarm : alarms) {
      if (!isSilence.test(alarm)) {
        while (!silences.isEmpty()
            && silences.getFirst().raised().time().isAfter(alarm.raised().time())) {
          all.add(silences.removeFirst());
        }
        all.add(alarm);
      }
    }
    all.addAll(silences);
    return all;
  }

  synchronized boolean isActive(String id) {
    return raisings.containsKey(id) && !clearings.containsKey(id);
  }

  /** The shelves in force. */
  public synchronized List<Action> shelves(Instant now) {
    return shelves.values().stream()
        .flatMap(Deque::stream)
        .filter(shelf -> shelf.shelvesAt(now))
        .toList();
  }

  /** Every action, in the topic's order; none until the book is current. */
  synchronized List<Action> actions() {
    return isCurrent() ? List.copyOf(actions) : List.of();
  }

  synchronized Optional<Alert> raising(String id) {
    return Optional.ofNullable(raisings.get(id));
  }

  private static boolean revises(Alert alert, Alert held) {
    return alert.event() == Alert.Event.RAISED
        && alert.issuedAt().isAfter(held.issuedAt())
        && (alert.severity() != held.severity() || !alert.message().equals(held.message()));
  }

  /** An alarm that has become more severe must be acknowledged again. */
  private @Nullable Action acknowledgement(String id) {
    Instant worsened = worsenedAt.getOrDefault(id, Instant.MIN);
    for (Action action : acknowledgements.getOrDefault(id, List.of())) {
      if (!action.time().isBefore(worsened)) {
        return action;
      }
    }
    return null;
  }

  /** A group's shelf must not hide the loss of other devices. */
  private boolean reaches(Action action, String id, @Nullable List<String> devices) {
    if (action.device() != null
        || !AlarmKey.isGrouped(action.kind())
        || action.alarm().equals(id)) {
      return true;
    }
    Alert shelved = raisings.get(action.alarm());
    return shelved != null && devices != null && Set.copyOf(shelved.devices()).containsAll(devices);
  }

  private @Nullable Action shelfOver(Alert raised, Instant now) {
    Action shelf =
        Stream.ofNullable(shelves.get(raised.alarmKey()))
            .flatMap(Deque::stream)
            .filter(action -> reaches(action, raised.id(), raised.devices()))
            .findFirst()
            .orElse(null);
    if (shelf == null || !shelf.shelvesAt(now)) {
      return null;
    }
    Alert cleared = clearings.get(raised.id());
    boolean endedEarlier =
        cleared != null
            && cleared.issuedAt().isBefore(shelf.time())
            && !shelf.alarm().equals(raised.id());
    return endedEarlier ? null : shelf;
  }
}
