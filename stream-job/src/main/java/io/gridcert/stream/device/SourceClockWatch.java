package io.gridcert.stream.device;

import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.signal.AffectedDevice;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.signal.StampFault;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which of a device's sources keep sending stamps that cannot be right. It goes by the records'
 * arrival at the broker, since their own times are what is in doubt.
 */
final class SourceClockWatch {
  /** A batch that is delivered twice is over sooner, or has fewer records. */
  private static final long ON_DELAY_MS = 2000;

  private static final int LEAST_RECORDS = 3;

  private static final class MisdatedRun {
    final long sinceMs;
    int records;
    long lastWrongMs;
    long lastSeenAtMs;
    long soundSinceMs = Long.MAX_VALUE;
    @Nullable AffectedDevice trouble;

    MisdatedRun(long sinceMs) {
      this.sinceMs = sinceMs;
    }
  }

  private final SubtaskContext context;
  private final long startMs;
  private final Map<String, MisdatedRun> runs = new TreeMap<>();
  private boolean restated;

  SourceClockWatch(SubtaskContext context, long startMs) {
    this.context = context;
    this.startMs = startMs;
  }

  boolean hasFault() {
    return runs.values().stream().anyMatch(run -> run.trouble != null);
  }

  void wrong(MonitoredDevice monitored, ReceivedEstimate record, StampFault fault) {
    long atMs = record.arrivedAtMs();
    endRuns(monitored, atMs, run -> atMs - run.lastWrongMs > silenceMs(monitored));
    String source = record.estimate().source();
    if (runs.size() == EstimatesBySource.MOST_SOURCES && !runs.containsKey(source)) {
      return;
    }
    MisdatedRun run = runs.computeIfAbsent(source, none -> new MisdatedRun(atMs));
    prolong(run, record);
    run.records = Math.min(run.records + 1, LEAST_RECORDS);
    if (run.trouble == null && run.records == LEAST_RECORDS && atMs - run.sinceMs >= ON_DELAY_MS) {
      run.trouble =
          new AffectedDevice(
              monitored.id(), run.sinceMs, fault.code(), source, monitored.certificateHash());
      tell(monitored, atMs);
    }
  }

  /** A record whose stamp follows its source's last. */
  void inOrder(MonitoredDevice monitored, ReceivedEstimate record) {
    MisdatedRun own = runs.isEmpty() ? null : runs.get(record.estimate().source());
    if (own == null) {
      return;
    }
    long atMs = record.arrivedAtMs();
    if (atMs - record.timeMs() > monitored.staleAfterMs()) {
      // A clock that was set back has passed its old stamps, and is still too far behind to use.
      prolong(own, record);
      return;
    }
    own.soundSinceMs = Math.min(own.soundSinceMs, atMs);
    if (atMs - own.soundSinceMs >= context.settings().offDelayMs()) {
      endRuns(monitored, atMs, own::equals);
    }
  }

  void tick(MonitoredDevice monitored, long nowMs) {
    if (context.backlog().isBehind(nowMs) || (restated && runs.isEmpty())) {
      return;
    }
    long silenceMs = silenceMs(monitored);
    endRuns(monitored, nowMs, run -> Math.abs(nowMs - run.lastSeenAtMs) > silenceMs);
    // By now a fault from before the start has shown itself again, or is over.
    if (!restated
        && nowMs - startMs > monitored.staleAfterMs()
        && runs.values().stream().allMatch(run -> run.trouble != null)) {
      restated = true;
      tell(monitored, nowMs);
    }
  }

  private long silenceMs(MonitoredDevice monitored) {
    return monitored.staleAfterMs() + context.settings().offDelayMs();
  }

  private static void prolong(MisdatedRun run, ReceivedEstimate record) {
    run.lastWrongMs = record.arrivedAtMs();
    run.lastSeenAtMs = record.seenAtMs();
    run.soundSinceMs = Long.MAX_VALUE;
  }

  private void endRuns(MonitoredDevice monitored, long atMs, Predicate<MisdatedRun> isOver) {
    boolean news = runs.values().stream().anyMatch(run -> run.trouble != null && isOver.test(run));
    runs.values().removeIf(isOver);
    if (news) {
      tell(monitored, atMs);
    }
  }

  private void tell(MonitoredDevice monitored, long atMs) {
    List<AffectedDevice> troubles =
        runs.values().stream().map(run -> run.trouble).filter(Objects::nonNull).toList();
    context
        .outlet()
        .signal(new Signal.LastingTroubles(Alert.Kind.CLOCK_FAULT, monitored.id(), atMs, troubles));
  }
}
