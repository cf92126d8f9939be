package io.gridcert.stream.device;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Judgement;
import io.gridcert.core.judge.Reason;
import io.gridcert.messaging.message.Status;
import io.gridcert.stream.signal.Report;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.signal.StampFault;
import java.time.Instant;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Follows one device: its status by the wall clock, and its region alarms by its own. */
final class DeviceWatch {
  /** Under a second, so that a regular status is usually set off by a new estimate. */
  private static final long PERIOD_ON_ESTIMATE_MS = 950;

  private static final long PERIOD_ON_TICK_MS = 1050;
  private static final long RENEW_WITHIN_MS = 1500;

  private final SubtaskContext context;
  private final EstimatesBySource sources = new EstimatesBySource();
  private final RegionAlarms alarms;
  private final UnplacedObjections objections = new UnplacedObjections();
  private final CountBasis count;
  private final NotSteadyWatch notSteady;
  private final SourceClockWatch clocks;
  private final DataPresence presence;
  private MonitoredDevice monitored;

  private Reason reason = Reason.NO_DATA;
  private @Nullable ReceivedEstimate shown;
  private UnplacedObjections.@Nullable Objection overruling;
  private long issuedAtMs;
  private long validUntilMs;
  private boolean outdated = true;

  DeviceWatch(MonitoredDevice monitored, SubtaskContext context, long nowMs) {
    this.monitored = monitored;
    this.context = context;
    alarms = new RegionAlarms(context.settings(), context.outlet(), nowMs);
    notSteady = new NotSteadyWatch(context.settings(), context.outlet(), nowMs);
    clocks = new SourceClockWatch(context, nowMs);
    presence = new DataPresence(nowMs);
    count = new CountBasis(sources, context.backlog());
  }

  MonitoredDevice monitored() {
    return monitored;
  }

  Reason reason() {
    return reason;
  }

  /** The estimate that the state rests on, if it rests on one. */
  @Nullable ReceivedEstimate shown() {
    return shown;
  }

  void restore(DeviceMemory memory, long nowMs) {
    memory.latest().forEach(estimate -> sources.put(restored(estimate, nowMs)));
    memory.objections().forEach(estimate -> objections.restore(restored(estimate, nowMs)));
    ReceivedEstimate newest = sources.newest();
    if (newest != null) {
      notSteady.restore(memory.notSteady(), newest.timeMs());
    }
    Estimate outside = memory.lastOutside();
    alarms.restore(memory, outside == null ? null : restored(outside, nowMs));
  }

  /** Null for a device that has never reported. */
  @Nullable DeviceMemory memory() {
    return sources.newest() == null && objections.isEmpty()
        ? null
        : alarms.memory(sources, notSteady.phase(), objections.unanswered());
  }

  /** Takes up another bundle. The estimates in hand are judged again if the certificate is new. */
  void rebind(MonitoredDevice next) {
    boolean changed = !next.certificateHash().equals(monitored.certificateHash());
    monitored = next;
    outdated = true;
    if (changed) {
      UnaryOperator<ReceivedEstimate> again =
          old -> judged(old.estimate(), old.seenAtMs(), old.storedAtMs(), old.restored());
      alarms.certificateChanged(again);
      sources.replaceAll(again);
    }
  }

  /** Returns false for a late or repeated estimate, which can end a green and never give one. */
  boolean accept(Estimate estimate, long storedAtMs, long nowMs) {
    ReceivedEstimate judged = judged(estimate, nowMs, storedAtMs, false);
    if (sources.isLate(estimate, monitored.staleAfterMs())) {
      object(judged, Reason.MISDATED, nowMs);
      if (sources.isClockBehind(judged, monitored.staleAfterMs())) {
        clocks.wrong(monitored, judged, StampFault.BEHIND);
      }
      return false;
    }
    objections.answer(estimate.source());
    count.answer(estimate.source());
    putInOrder(judged, nowMs);
    clocks.inOrder(monitored, judged);
    return true;
  }

  /** An estimate that was refused for its stamp. */
  void acceptMisdated(Estimate estimate, StampFault fault, long storedAtMs, long nowMs) {
    ReceivedEstimate judged = judged(estimate, nowMs, storedAtMs, false);
    object(judged, Reason.MISDATED, nowMs);
    clocks.wrong(monitored, judged, fault);
  }

  /** The stand-in for a record that could not be read. */
  void acceptRejected(Estimate doubt, boolean dated, long storedAtMs, long nowMs) {
    ReceivedEstimate judged = judged(doubt, nowMs, storedAtMs, false);
    // The record may have been cut off before it named its source.
    boolean attributed = !doubt.source().isEmpty() || !sources.hasNamedSource();
    if (dated && attributed && !sources.isLate(doubt, monitored.staleAfterMs())) {
      putInOrder(judged, nowMs);
    } else {
      object(judged, Reason.RECORD_REJECTED, nowMs);
    }
  }

  private void putInOrder(ReceivedEstimate judged, long nowMs) {
    long staleAfterMs = monitored.staleAfterMs();
    ReceivedEstimate newest = sources.newest();
    if (newest != null && judged.timeMs() > newest.timeMs()) {
      alarms.advance(monitored, newest, judged.timeMs(), nowMs);
    }
    ReceivedEstimate evicted = sources.put(judged);
    if (evicted != null && evicted.objects()) {
      objections.addDelayed(evicted);
    }
    if (judged.objects()
        && judged.arrivedAtMs() - judged.timeMs() > ReceivedEstimate.SAME_MOMENT_MS) {
      objections.addDelayed(judged);
    }
    ReceivedEstimate clock = newest == null || judged.timeMs() >= newest.timeMs() ? judged : newest;
    if (judged.usable()) {
      presence.usable(nowMs, judged.freshUntilMs(staleAfterMs));
    }
    // The status goes first, because wording an alarm takes a search.
    refresh(nowMs, PERIOD_ON_ESTIMATE_MS);
    ReceivedEstimate best = sources.bestAt(clock, staleAfterMs);
    alarms.observe(monitored, best, clock.timeMs(), nowMs);
    ReceivedEstimate unsteady = sources.unsteadyAt(clock.timeMs(), staleAfterMs);
    notSteady.observe(monitored, unsteady == null ? best : unsteady, clock.timeMs());
  }

  private void object(ReceivedEstimate record, Reason why, long nowMs) {
    if (count.addUnplaced(record, why, monitored.staleAfterMs())) {
      tellTheCount(nowMs);
    }
    if (!record.state().allowsCertificate()) {
      objections.add(record, why, monitored.staleAfterMs());
      if (record.objects()) {
        alarms.interrupt();
      }
      refresh(nowMs, PERIOD_ON_ESTIMATE_MS);
    }
  }

  void tick(long nowMs) {
    long staleAfterMs = monitored.staleAfterMs();
    objections.forgetLapsed(nowMs, staleAfterMs);
    clocks.tick(monitored, nowMs);
    refresh(nowMs, PERIOD_ON_TICK_MS);
    ReceivedEstimate newest = sources.newest();
    if (newest != null
        && nowMs - newest.seenAtMs() > staleAfterMs
        && !context.backlog().isBehind(nowMs)) {
      long heldUntilMs = newest.timeMs() + nowMs - newest.seenAtMs();
      alarms.raiseIfLeftOutside(monitored, newest, heldUntilMs, nowMs);
    }
    DataPresence.PresenceChange change =
        presence.check(nowMs, staleAfterMs, context.settings().offDelayMs());
    if (change == DataPresence.PresenceChange.BACK) {
      context.outlet().signal(new Signal.Back(monitored.id()));
    } else if (change == DataPresence.PresenceChange.LOST) {
      context.outlet().signal(lost(newest));
    }
  }

  private Signal lost(@Nullable ReceivedEstimate newest) {
    return new Signal.Lost(
        monitored.id(),
        presence.lostFromMs(monitored.staleAfterMs()),
        reason.code(),
        newest == null ? "" : newest.estimate().source(),
        monitored.certificateHash());
  }

  private void refresh(long nowMs, long periodMs) {
    Reason before = reason;
    choose(nowMs);
    boolean changed = outdated || reason != before;
    // The difference is negative if the wall clock was set back.
    if (changed || Math.abs(nowMs - issuedAtMs) >= periodMs || aboutToLapse(nowMs)) {
      outdated = false;
      issuedAtMs = nowMs;
      validUntilMs = validUntilMs(nowMs);
      context.outlet().publish(status(!changed));
      tellTheCount(nowMs);
    }
  }

  private void tellTheCount(long nowMs) {
    context.outlet().restsOn(count.of(monitored, shown, validUntilMs, nowMs));
  }

  private void choose(long nowMs) {
    long staleAfterMs = monitored.staleAfterMs();
    long trustedFromMs = context.backlog().trustedFromMs(nowMs);
    shown = sources.bestFresh(nowMs, staleAfterMs, trustedFromMs, objections);
    overruling = null;
    if (shown != null) {
      reason = shown.reason();
      return;
    }
    ReceivedEstimate overruled = sources.bestFresh(nowMs, staleAfterMs, trustedFromMs, null);
    overruling = overruled == null ? null : objections.against(overruled, nowMs, staleAfterMs);
    reason = overruling == null ? whyNothingIsFresh(nowMs) : overruling.reason;
    if (overruling == null && reason != Reason.STALE_BACKLOG && clocks.hasFault()) {
      reason = Reason.MISDATED;
    }
  }

  private Reason whyNothingIsFresh(long nowMs) {
    ReceivedEstimate newest = sources.newest();
    if (newest == null) {
      return Reason.NO_DATA;
    }
    long staleAfterMs = monitored.staleAfterMs();
    boolean arrivesStale =
        !newest.restored()
            && newest.seenAtMs() > newest.freshUntilMs(staleAfterMs)
            && nowMs - newest.seenAtMs() <= staleAfterMs;
    if (arrivesStale || context.backlog().isBehind(nowMs)) {
      return Reason.STALE_BACKLOG;
    }
    return newest.isFresh(nowMs, staleAfterMs) ? Reason.NO_DATA : Reason.STALE_SILENCE;
  }

  /** With a short staleAfter, a status would expire at its reader before the next regular one. */
  private boolean aboutToLapse(long nowMs) {
    return validUntilMs - nowMs < Math.min(RENEW_WITHIN_MS, monitored.staleAfterMs() / 2)
        && validUntilMs(nowMs) > validUntilMs;
  }

  private long validUntilMs(long nowMs) {
    long lifetimeEndMs = nowMs + Report.LIFETIME_MS;
    return shown == null
        ? lifetimeEndMs
        : Math.min(lifetimeEndMs, shown.freshUntilMs(monitored.staleAfterMs()));
  }

  /** A change of state never waits for the search for a way back. */
  private Status status(boolean unhurried) {
    ReceivedEstimate about = shown == null ? sources.newest() : shown;
    Judgement judgement = shown == null ? Judgement.of(reason) : shown.judgement();
    OperatingPoint point = judgement.point();
    boolean search =
        unhurried && reason == Reason.OUTSIDE_REGION && context.waysBack().take(issuedAtMs);
    return new Status(
        monitored.id(),
        Instant.ofEpochMilli(about == null ? issuedAtMs : about.timeMs()),
        reason.state(),
        reason.code(),
        detail(judgement),
        judgement.headroom(),
        point == null ? null : point.v(),
        point == null ? null : point.pMw(),
        point == null ? null : point.qMvar(),
        point == null || about == null ? null : about.estimate().angleDeg(),
        finite(judgement.dutyMva()),
        search ? monitored.wayBack(judgement) : null,
        alarms.secondsToBoundary(judgement),
        about == null || about.estimate().source().isEmpty() ? null : about.estimate().source(),
        about == null ? null : Math.max(0, issuedAtMs - about.timeMs()),
        monitored.bundleHash(),
        Instant.ofEpochMilli(issuedAtMs),
        Instant.ofEpochMilli(validUntilMs));
  }

  private String detail(Judgement judgement) {
    String detail = monitored.judge().explain(judgement);
    return overruling == null || overruling.reason != Reason.MISDATED
        ? detail
        : detail + ", and says: " + overruling.record.reason().wording();
  }

  private ReceivedEstimate restored(Estimate estimate, long nowMs) {
    return judged(estimate, nowMs, Long.MIN_VALUE, true);
  }

  private ReceivedEstimate judged(
      Estimate estimate, long seenAtMs, long storedAtMs, boolean restored) {
    return new ReceivedEstimate(
        estimate, monitored.judge().judge(estimate), seenAtMs, storedAtMs, restored);
  }

  private static @Nullable Double finite(@Nullable Double value) {
    return value != null && Double.isFinite(value) ? value : null;
  }
}
