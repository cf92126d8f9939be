package io.gridcert.stream.alarm;

import static java.util.Objects.requireNonNull;

import io.gridcert.core.judge.Reason;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.signal.Signal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The DATA_LOST alarms. Losses are gathered for a moment, so that one cause gives one alarm. */
final class DataLossAlarms {
  private static final long QUIET_MS = 1000;
  private static final long LONGEST_GATHERING_MS = 5000;

  /** After this long, the few devices of a group that have not returned get alarms of their own. */
  private static final long STRAGGLING_MS = 30_000;

  /** Keeps the list of devices within a Kafka record, however their names must be escaped. */
  private static final int MOST_CHARACTERS = 160_000;

  private static final class ActiveLoss {
    final Alert raised;
    final Set<String> missing;
    long lastReturnMs = Long.MAX_VALUE;

    ActiveLoss(Alert raised) {
      this.raised = raised;
      missing = new LinkedHashSet<>(raised.devices());
    }
  }

  private final int groupSize;
  private final Consumer<Alert> out;
  private final Map<String, ActiveLoss> outages = new LinkedHashMap<>();

  /** The devices that are lost now, whether or not an alarm names them yet. */
  private final Map<String, Signal.Lost> lost = new HashMap<>();

  private final Map<String, Signal.Lost> gathered = new TreeMap<>();
  private long firstGatheredMs;
  private long lastGatheredMs;
  private String bundleHash = "";

  DataLossAlarms(int groupSize, Consumer<Alert> out) {
    this.groupSize = groupSize;
    this.out = out;
  }

  void recall(Alert alert) {
    if (alert.event() == Alert.Event.RAISED) {
      outages.putIfAbsent(alert.id(), new ActiveLoss(alert));
    } else {
      outages.remove(alert.id());
    }
  }

  void lost(Signal.Lost loss, long nowMs) {
    lost.put(loss.device(), loss);
    if (alarmsWaitingFor(loss.device()) == 0) {
      if (gathered.isEmpty()) {
        firstGatheredMs = nowMs;
      }
      lastGatheredMs = nowMs;
      gathered.put(loss.device(), loss);
    }
  }

  void back(String device, long nowMs) {
    if (gathered.containsKey(device)) {
      raiseGathered(nowMs);
    }
    lost.remove(device);
    for (ActiveLoss outage : List.copyOf(outages.values())) {
      if (outage.missing.remove(device)) {
        shrunk(outage, "Usable estimates are arriving again from %s.", nowMs);
      }
    }
  }

  void enrol(Signal.Roster roster, long nowMs) {
    bundleHash = roster.bundleHash();
    lost.keySet().removeIf(roster::dropped);
    gathered.keySet().removeIf(roster::dropped);
    for (ActiveLoss outage : List.copyOf(outages.values())) {
      if (outage.missing.removeIf(roster::dropped)) {
        shrunk(outage, "The bundle no longer waits for %s.", nowMs);
      }
    }
  }

  void tick(long nowMs) {
    if (!gathered.isEmpty()
        && (nowMs - lastGatheredMs >= QUIET_MS
            || nowMs - firstGatheredMs >= LONGEST_GATHERING_MS)) {
      raiseGathered(nowMs);
    }
    for (ActiveLoss outage : List.copyOf(outages.values())) {
      if (nowMs - STRAGGLING_MS >= outage.lastReturnMs
          && outage.missing.size() < groupSize
          && lost.keySet().containsAll(outage.missing)) {
        for (String device : outage.missing) {
          // A restart forgets who had left the group, and one of those may have an alarm already.
          if (alarmsWaitingFor(device) == 1) {
            raise(List.of(requireNonNull(lost.get(device))), nowMs);
          }
        }
        clear(outage, "Most of %s are back. The rest have alarms of their own.", nowMs);
      }
    }
  }

  private long alarmsWaitingFor(String device) {
    return outages.values().stream().filter(outage -> outage.missing.contains(device)).count();
  }

  private void shrunk(ActiveLoss outage, String wording, long nowMs) {
    outage.lastReturnMs = nowMs;
    if (outage.missing.isEmpty()) {
      clear(outage, wording, nowMs);
    }
  }

  /** Devices that have never reported are not blamed on whatever has just failed. */
  private void raiseGathered(long nowMs) {
    var causes =
        gathered.values().stream()
            .collect(
                Collectors.partitioningBy(loss -> loss.reason().equals(Reason.NO_DATA.code())));
    gathered.clear();
    for (List<Signal.Lost> together : causes.values()) {
      if (together.size() < groupSize) {
        together.forEach(loss -> raise(List.of(loss), nowMs));
      } else {
        raiseTogether(together, nowMs);
      }
    }
  }

  private void raiseTogether(List<Signal.Lost> losses, long nowMs) {
    List<Signal.Lost> part = new ArrayList<>();
    int characters = 0;
    for (Signal.Lost loss : losses) {
      if (characters > MOST_CHARACTERS) {
        raise(part, nowMs);
        part = new ArrayList<>();
        characters = 0;
      }
      part.add(loss);
      characters += loss.device().length() + 1;
    }
    raise(part, nowMs);
  }

  private void raise(List<Signal.Lost> losses, long nowMs) {
    Alert alert = DataLossWording.raised(losses, bundleHash, nowMs);
    outages.put(alert.id(), new ActiveLoss(alert));
    out.accept(alert);
  }

  private void clear(ActiveLoss outage, String wording, long nowMs) {
    outages.remove(outage.raised.id());
    Instant now = Instant.ofEpochMilli(nowMs);
    out.accept(
        outage.raised.cleared(
            now, wording.formatted(DataLossWording.who(outage.raised.devices())), now));
  }
}
