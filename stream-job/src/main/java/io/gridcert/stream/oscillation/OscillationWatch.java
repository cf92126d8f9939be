package io.gridcert.stream.oscillation;

import io.gridcert.core.api.Internal;
import io.gridcert.core.oscillation.DeviceScan;
import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.core.oscillation.OscillationMonitor;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.Oscillations;
import io.gridcert.messaging.message.Oscillations.ActiveOscillation;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.stream.samples.ScanOutcome;
import io.gridcert.stream.signal.Report;
import io.gridcert.stream.signal.Signal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers all devices' scans of each second, and follows the oscillations in them. Alarms go by
 * event time alone. The wall clock only says whether the answer is fresh.
 */
@Internal
public final class OscillationWatch {
  private static final int FORMAT_VERSION = 1;
  private static final long NEVER = Long.MIN_VALUE;
  private static final long PERIOD_MS = 950;

  /** Event time trails by 3 s, and by more while it waits for a slow or a silent partition. */
  private static final long FRESH_WITHIN_MS = 15_000;

  private static final long STOPPED_AFTER_MS = 8000;
  private static final int WARM_UP_S = 25;

  /**
   * PMUs that were taken away must not leave an alarm, and a doubt of the other answers, for ever.
   */
  static final Duration GIVE_UP_AFTER = Duration.ofHours(1);

  /** A job that has just started may not have reached the samples that wait for it. */
  private static final long LISTEN_FOR_MS = 60_000;

  private final Consumer<Message> out;
  private final Consumer<Signal> signals;
  private final LiveDamping damping;
  private final SampleCoverage coverage = new SampleCoverage();
  private final SwingingDevices swinging = new SwingingDevices();

  /** By the end of their second. */
  private final NavigableMap<Long, List<DeviceScan>> waiting = new TreeMap<>();

  private OscillationMonitor monitor = new OscillationMonitor();
  private long second = NEVER;

  /** The last in which any device had usable samples, or else the first. */
  private long searchedSecond = NEVER;

  private long resumedSecond;
  private long advancedAtMs;
  private long answeredAtMs;
  private long listeningSinceMs;

  public OscillationWatch(Executor worker, Consumer<Message> out, Consumer<Signal> signals) {
    this.out = out;
    this.signals = signals;
    damping = new LiveDamping(worker);
  }

  public void accept(ScanOutcome outcome, long nowMs) {
    if (outcome instanceof ScanOutcome.RefusedSamples refused) {
      coverage.refused(refused.rejection(), nowMs);
      out.accept(refused.rejection());
    } else if (outcome instanceof ScanOutcome.ScannedSecond scanned) {
      SampleBatch batch = scanned.scan().batch();
      if (coverage.heardOf(batch.device(), nowMs) && batch.second() >= second) {
        waiting.computeIfAbsent(batch.second() + 1, end -> new ArrayList<>()).add(scanned.scan());
      }
    }
  }

  /** All scans up to this event time have come. */
  public void advanceTo(long watermarkMs, long nowMs) {
    while (!waiting.isEmpty() && 1000 * waiting.firstKey() <= watermarkMs) {
      if (second == NEVER || waiting.firstKey() - second > WARM_UP_S) {
        resumedSecond = waiting.firstKey();
      }
      second = waiting.firstKey();
      advancedAtMs = nowMs;
      List<DeviceScan> scans = waiting.pollFirstEntry().getValue();
      boolean searched = scans.stream().anyMatch(DeviceScan::watched);
      if (searched || searchedSecond == NEVER) {
        searchedSecond = second;
        listeningSinceMs = nowMs;
      }
      // They come from several tasks in any order, and a replay must add them up alike.
      scans.sort(Comparator.comparing(scan -> scan.batch().device()));
      List<Oscillation> ended = monitor.advance(second, scans);
      coverage.searched(scans);
      swinging.advance(second, scans, monitor.active());
      damping.advance(second, scans, monitor.active(), ended);
      tell(searched, ended, nowMs);
    }
  }

  public void tick(long nowMs) {
    if (Math.abs(nowMs - answeredAtMs) >= PERIOD_MS) {
      answeredAtMs = nowMs;
      coverage.forgetSilent(nowMs);
      listeningSinceMs = listeningSinceMs == 0 ? nowMs : listeningSinceMs;
      if (nowMs - listeningSinceMs >= LISTEN_FOR_MS
          && (second == NEVER || nowMs - 1000 * searchedSecond >= GIVE_UP_AFTER.toMillis())) {
        giveUp(nowMs);
      }
      out.accept(answer(nowMs));
    }
  }

  /** The scans whose second is not complete. With {@link #saved} they are its state. */
  public List<ScanOutcome> waitingScans() {
    return waiting.values().stream()
        .flatMap(List::stream)
        .<ScanOutcome>map(ScanOutcome.ScannedSecond::new)
        .toList();
  }

  /** The samples behind the traces and the damping are not saved, and come back with time. */
  public byte[] saved() throws IOException {
    var bytes = new ByteArrayOutputStream();
    var data = new DataOutputStream(bytes);
    data.writeByte(FORMAT_VERSION);
    data.writeLong(second);
    Set<String> ids = swinging.ids();
    data.writeInt(ids.size());
    for (String id : ids) {
      data.writeUTF(id);
    }
    data.write(monitor.saved());
    return bytes.toByteArray();
  }

  /**
   * State from {@code impossibleSecond} on was saved while every clock was ahead, and is dropped.
   */
  public void restore(byte[] saved, long impossibleSecond, long nowMs) throws IOException {
    var data = new DataInputStream(new ByteArrayInputStream(saved));
    if (data.readByte() > FORMAT_VERSION) {
      throw new IOException("a later release has saved the oscillations; upgrade gridcert");
    }
    long savedSecond = data.readLong();
    if (savedSecond != NEVER && savedSecond < impossibleSecond) {
      second = savedSecond;
      searchedSecond = savedSecond;
      for (int left = data.readInt(); left > 0; left--) {
        swinging.add(List.of(data.readUTF()), second);
      }
      monitor = new OscillationMonitor(data.readAllBytes());
      tell(false, List.of(), nowMs);
    }
  }

  private void tell(boolean searched, List<Oscillation> ended, long nowMs) {
    Instant now = Instant.ofEpochMilli(nowMs);
    signals.accept(
        new Signal.OscillationNews(
            1000 * second,
            searched,
            monitor.active().stream()
                .map(each -> OscillationAlerts.raised(each, second, now))
                .toList(),
            ended.stream().map(each -> OscillationAlerts.cleared(each, second, now)).toList(),
            swinging.ids()));
  }

  /** It counts as a search, so that an alarm which only the ledger remembers ends too. */
  private void giveUp(long nowMs) {
    Instant now = Instant.ofEpochMilli(nowMs);
    String why =
        "No usable samples have come since %s, so nothing more is known of the oscillation at %s.";
    List<Alert> ended =
        monitor.active().stream()
            .map(each -> OscillationAlerts.raised(each, second, now))
            .map(
                alert ->
                    alert.cleared(
                        now,
                        why.formatted(Instant.ofEpochSecond(searchedSecond), alert.subject()),
                        now))
            .toList();
    if (!ended.isEmpty()) {
      monitor = new OscillationMonitor();
    }
    signals.accept(
        new Signal.OscillationNews(
            second == NEVER ? nowMs : 1000 * second, true, List.of(), ended, Set.of()));
  }

  private Oscillations answer(long nowMs) {
    Instant now = Instant.ofEpochMilli(nowMs);
    boolean flowing = Math.abs(nowMs - advancedAtMs) <= STOPPED_AFTER_MS;
    // With nothing flowing, no search is recent.
    long asOf = flowing ? second : Long.MAX_VALUE;
    List<String> unmeasured = coverage.unmeasured(asOf);
    Double highestHz = coverage.highestHz(asOf);
    List<ActiveOscillation> active =
        monitor.active().stream()
            .map(each -> evidence(each, asOf, now))
            .sorted(
                Comparator.comparing(ActiveOscillation::severity)
                    .thenComparing(
                        each ->
                            -Math.hypot(
                                each.figures().amplitudeMw(), each.figures().amplitudeMvar())))
            .limit(Oscillations.MOST_OSCILLATIONS)
            .toList();
    MeasuredFinding finding =
        active.isEmpty()
            ? withoutOscillation(flowing, unmeasured, highestHz, nowMs)
            : MeasuredFinding.oscillating(active, monitor.active().size());
    return new Oscillations(
        now,
        now.plusMillis(Report.LIFETIME_MS),
        finding.state(),
        finding.reason(),
        finding.detail(),
        second == NEVER ? null : Instant.ofEpochSecond(second),
        coverage.size(),
        coverage.size() - unmeasured.size(),
        unmeasured.stream().limit(Oscillations.MOST_NAMED).toList(),
        highestHz,
        active,
        flowing ? damping.modes(second) : List.of());
  }

  private ActiveOscillation evidence(Oscillation oscillation, long asOf, Instant now) {
    boolean seen =
        oscillation.devices().stream()
            .limit(1)
            .anyMatch(swing -> coverage.isMeasured(swing.device(), asOf));
    return OscillationEvidence.of(
        oscillation,
        OscillationAlerts.raised(oscillation, second, now),
        monitor.devices(),
        second,
        seen);
  }

  private MeasuredFinding withoutOscillation(
      boolean flowing, List<String> unmeasured, @Nullable Double highestHz, long nowMs) {
    Rejection refusal = coverage.refusal(nowMs);
    if (!flowing) {
      if (refusal != null) {
        return MeasuredFinding.refused(refusal);
      }
      return second == NEVER ? MeasuredFinding.NO_SAMPLES : MeasuredFinding.STOPPED;
    }
    if (nowMs - 1000 * second > FRESH_WITHIN_MS) {
      return MeasuredFinding.old(Instant.ofEpochSecond(second));
    }
    if (highestHz == null) {
      return second - resumedSecond < WARM_UP_S
          ? MeasuredFinding.WARMING_UP
          : MeasuredFinding.TOO_FEW;
    }
    if (coverage.overflows(nowMs)) {
      return MeasuredFinding.TOO_MANY;
    }
    return monitor.isUndecided()
        ? MeasuredFinding.UNDECIDED
        : MeasuredFinding.quiet(coverage.size() - unmeasured.size(), unmeasured, highestHz);
  }
}
