package io.gridcert.stream.device;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.NetworkBookings;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.judge.Judge;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.input.Share;
import io.gridcert.stream.signal.Premises;
import io.gridcert.stream.signal.Report;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.signal.StampFault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The devices of one subtask, all under one bundle. Confined to one thread. */
public final class Fleet {
  /** How often {@link #tick} is to be called. */
  public static final long TICK_MS = 100;

  private static final long REPORT_PERIOD_MS = 300;
  private static final int REST_A_TICK = 8;
  private static final long LONGEST_REST_MS = 600;
  private static final int WAYS_BACK_PER_SECOND = 20;

  private final Share share;
  private final SubtaskContext context;
  private final EstimateAdmission admission;
  private final SubtaskCounters counters = new SubtaskCounters();
  private Map<String, DeviceWatch> watches = new LinkedHashMap<>();
  private Premises premises;
  private NearMissIds nearMisses = new NearMissIds(List.of());
  private long misnamedUntilMs;
  private @Nullable Report lastReport;
  private int reportedGravity;
  private boolean booksMargins;
  private Set<String> reportedSwitched = Set.of();

  /** {@code topic} names the estimates topic in rejections. */
  public Fleet(
      Share share,
      MonitorSettings settings,
      String topic,
      Outlet outlet,
      BundleShare bundle,
      long nowMs) {
    this.share = share;
    var backlog = new BacklogDetector(settings.maxLagMs(), nowMs);
    context = new SubtaskContext(settings, outlet, backlog, new WorkBudget(WAYS_BACK_PER_SECOND));
    admission = new EstimateAdmission(topic, settings.futureToleranceMs());
    premises = Premises.of(bundle);
    enrol(bundle, nowMs);
  }

  public String bundleHash() {
    return premises.bundleHash();
  }

  /** Moves every device to the new bundle in one step. */
  public void swap(BundleShare bundle, long nowMs) {
    premises = Premises.of(bundle);
    enrol(bundle, nowMs);
    lastReport = null;
    tick(nowMs);
  }

  /** Takes up a device's checkpointed memory, unless the bundle has dropped the device. */
  public void restore(String device, DeviceMemory memory, long nowMs) {
    DeviceWatch watch = watches.get(device);
    if (watch != null) {
      watch.restore(memory, nowMs);
    }
  }

  public Set<String> devices() {
    return watches.keySet();
  }

  /** Null if there is nothing to remember of the device. */
  public @Nullable DeviceMemory memory(String device) {
    DeviceWatch watch = watches.get(device);
    return watch == null ? null : watch.memory();
  }

  public void accept(Arrival arrival, long nowMs) {
    counters.arrived(arrival.storedAtMs(), nowMs);
    context.backlog().arrived(arrival.storedAtMs(), nowMs);
    DeviceWatch watch = watches.get(arrival.key());
    if (arrival instanceof Arrival.Accepted accepted) {
      place(accepted, watch, nowMs);
    } else if (arrival instanceof Arrival.Refused refused) {
      reject(refused.rejection());
      Arrival.Accepted doubt = refused.doubt();
      if (watch != null && doubt != null) {
        boolean dated = admission.stampFault(doubt, nowMs) == null;
        watch.acceptRejected(doubt.estimate(), dated, doubt.storedAtMs(), nowMs);
      } else if (doubt != null) {
        noteMisnamed(doubt, nowMs);
      }
    }
    // Bad news goes out at once. Good news waits for a tick, which bounds the rate of reports.
    if (watch != null && (gravity(watch) > reportedGravity || hasSwitched(watch))) {
      report(nowMs);
    }
  }

  /** Lets time pass: estimates go stale, and regular statuses and reports go out. */
  public void tick(long nowMs) {
    context.backlog().tick(nowMs);
    int gravity = 0;
    for (DeviceWatch watch : watches.values()) {
      watch.tick(nowMs);
      gravity = Math.max(gravity, gravity(watch));
    }
    if (lastReport == null
        || gravity != reportedGravity
        || Math.abs(nowMs - lastReport.issuedAtMs()) >= REPORT_PERIOD_MS) {
      report(nowMs);
    }
  }

  /**
   * A slow tick is followed by a longer rest, or ticks would leave no time for the records. The
   * rest stays well under the lag that counts as a backlog, since a late tick is taken for a stall.
   */
  @Internal
  public long restMs(long tickTookMs) {
    long longestMs = Math.min(LONGEST_REST_MS, context.settings().maxLagMs() / 4);
    return Math.max(TICK_MS, Math.min(longestMs, REST_A_TICK * tickTookMs));
  }

  /** Tells the grid's task how things stand. */
  public void report(long nowMs) {
    var tally = new DeviceStateTally();
    reportedGravity = 0;
    for (DeviceWatch watch : watches.values()) {
      tally.add(watch, booksMargins);
      reportedGravity = Math.max(reportedGravity, gravity(watch));
    }
    lastReport = tally.report(share, premises, booksMargins, counters.read(nowMs), nowMs);
    reportedSwitched =
        Set.copyOf(Objects.requireNonNullElse(lastReport.switched(), List.<String>of()));
    context.outlet().signal(lastReport);
  }

  private void place(Arrival.Accepted arrival, @Nullable DeviceWatch watch, long nowMs) {
    if (watch == null) {
      reject(admission.unknownDevice(arrival, noteMisnamed(arrival, nowMs), nowMs));
      return;
    }
    Rejection rejection = admission.objection(arrival, nowMs);
    if (rejection != null) {
      reject(rejection);
    }
    StampFault fault = admission.stampFault(arrival, nowMs);
    if (fault != null) {
      watch.acceptMisdated(arrival.estimate(), fault, arrival.storedAtMs(), nowMs);
    } else if (watch.accept(arrival.estimate(), arrival.storedAtMs(), nowMs)) {
      counters.judged(arrival.estimate().timeMs(), nowMs);
    } else {
      counters.ignored();
    }
  }

  /** Returns the device that was meant. Its certificate may be another subtask's. */
  private @Nullable String noteMisnamed(Arrival.Accepted arrival, long nowMs) {
    String meant = nearMisses.meantBy(arrival.key());
    if (meant == null) {
      return null;
    }
    DeviceWatch own = watches.get(meant);
    long holdMs = nearMisses.holdMs(meant, own == null ? 0 : own.monitored().staleAfterMs(), nowMs);
    if (nowMs + holdMs - misnamedUntilMs >= REPORT_PERIOD_MS) {
      misnamedUntilMs = nowMs + holdMs;
      context.outlet().signal(new Signal.MisnamedDevice(meant, holdMs));
    }
    return meant;
  }

  /** A unit that trips takes its margin with it, so the last green no longer stands. */
  private boolean hasSwitched(DeviceWatch watch) {
    return booksMargins
        && watch.reason().state().allowsCertificate()
        && DeviceStateTally.isSwitched(watch) != reportedSwitched.contains(watch.monitored().id());
  }

  private void reject(Rejection rejection) {
    counters.rejected(rejection.reason());
    context.outlet().publish(rejection);
  }

  private void enrol(BundleShare bundle, long nowMs) {
    Map<String, DeviceWatch> next = new LinkedHashMap<>();
    // Each judge is made on one thread, and from here on used only by this one.
    for (Judge judge : bundle.certificates().parallelStream().map(this::judge).toList()) {
      String id = judge.certificate().device().id();
      next.put(id, watch(watches.get(id), judge, bundle.grid().bookings(), nowMs));
    }
    watches = next;
    nearMisses = new NearMissIds(bundle.deviceIds());
    booksMargins = bundle.grid().bookings() != null;
    context.outlet().signal(new Signal.Roster(share, bundle.hash(), Set.copyOf(next.keySet())));
  }

  /** A judge is kept where it can be, for the outlines that it has traced. */
  private Judge judge(Certificate certificate) {
    DeviceWatch old = watches.get(certificate.device().id());
    if (old != null && old.monitored().certificateHash().equals(certificate.hash())) {
      return old.monitored().judge();
    }
    var judge = new Judge(certificate, context.settings().warningHeadroom());
    judge.prepare();
    return judge;
  }

  private DeviceWatch watch(
      @Nullable DeviceWatch old, Judge judge, @Nullable NetworkBookings bookings, long nowMs) {
    var monitored = new MonitoredDevice(judge, premises.bundleHash(), bookings);
    if (old == null) {
      return new DeviceWatch(monitored, context, nowMs);
    }
    old.rebind(monitored);
    return old;
  }

  /** How much the device takes from the verdict. */
  private static int gravity(DeviceWatch watch) {
    DeviceState state = watch.reason().state();
    if (state == DeviceState.OUTSIDE) {
      return 2;
    }
    return state.allowsCertificate() ? 0 : 1;
  }
}
