package io.gridcert.stream.modes;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.modes.Outlook;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.stream.input.ModeSettings;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.input.SnapshotFeed.SnapshotInForce;
import io.gridcert.stream.modes.PointCount.CountedPoint;
import io.gridcert.stream.modes.PointCount.UncountedPoint;
import io.gridcert.stream.modes.PresentCount.DatedOutcome;
import io.gridcert.stream.signal.Signal;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives the finding on the present point once a second and on each change, and orders the counts of
 * its outages. It has no clock of its own.
 */
public final class ModeWatch {
  private static final double DEFAULT_LOW_DAMPING = 0.03;

  /** Under a second, as the next tick comes up to a tenth later. */
  private static final long PERIOD_MS = 950;

  private static final long EVIDENCE_PERIOD_MS = 300;

  private final ModeSettings settings;
  private final Executor worker;
  private final CountOutlet out;
  private final PresentAlarms alarms;
  private final DeviceEstimates measured = new DeviceEstimates();
  private long swungAtMs = Long.MIN_VALUE;
  private @Nullable UnderOneBundle current;
  private CountRecord.@Nullable PresentFinding published;
  private Signal.@Nullable AsBuiltEvidence told;

  private record UnderOneBundle(
      GridInForce grid, double level, PresentCount count, PresentAdvice advice) {}

  /** With no outages, and no alarm but LOW_DAMPING. All that takes time runs on the worker. */
  public ModeWatch(
      MonitorSettings settings,
      Executor worker,
      Consumer<Modes> modesOut,
      Consumer<Alert> alertsOut) {
    this(
        settings,
        worker,
        new CountOutlet() {
          @Override
          public void forward(CountRecord record) {
            if (record instanceof CountRecord.PresentFinding present) {
              modesOut.accept(present.modes());
            }
          }

          @Override
          public void signal(Signal signal) {
            if (signal instanceof Signal.Alarm alarm) {
              lowDamping(alarm.alert());
            } else if (signal instanceof Signal.Revised revised) {
              lowDamping(revised.alert());
            }
          }

          private void lowDamping(Alert alert) {
            if (alert.kind() == Alert.Kind.LOW_DAMPING) {
              alertsOut.accept(alert);
            }
          }
        });
  }

  /** The worker is given up to four jobs at once. With fewer threads, they wait for one another. */
  @Internal
  public ModeWatch(MonitorSettings settings, Executor worker, CountOutlet out) {
    this.settings = settings.modes();
    this.worker = worker;
    this.out = out;
    alarms = new PresentAlarms(settings, out::signal);
  }

  public void accept(Basis basis) {
    measured.accept(basis);
  }

  /** With no snapshot. */
  public void tick(BundleShare bundle, long nowMs) {
    tick(bundle, SnapshotInForce.NONE, nowMs);
  }

  /** {@code snapshot} is null while its topic is being read. */
  @Internal
  public void tick(BundleShare bundle, @Nullable SnapshotInForce snapshot, long nowMs) {
    UnderOneBundle under = under(bundle);
    under.grid().tick(snapshot, nowMs);
    CountRecord.PresentFinding present = finding(under, nowMs);
    Modes modes = present.modes();
    if (published == null || isNews(present, published)) {
      published = present;
      out.forward(present);
    }
    tell(under.grid().doubt(nowMs), modes, nowMs);
  }

  private UnderOneBundle under(BundleShare bundle) {
    if (current == null || !current.grid().bundleHash().equals(bundle.hash())) {
      if (current != null) {
        current.count().close();
        current.advice().close();
      }
      double level =
          Objects.requireNonNullElse(
              settings.lowDampingRatio(),
              Objects.requireNonNullElse(bundle.grid().lowDampingRatio(), DEFAULT_LOW_DAMPING));
      current =
          new UnderOneBundle(
              new GridInForce(bundle, settings, worker, out),
              level,
              new PresentCount(settings, level, worker, out),
              new PresentAdvice(level, worker));
    }
    return current;
  }

  private CountRecord.PresentFinding finding(UnderOneBundle under, long nowMs) {
    LiveGrid grid = under.grid().grid(nowMs);
    if (grid == null) {
      return unknown(
          under, new UncountedPoint(under.grid().obstacle(nowMs), false), null, nowMs, nowMs);
    }
    LivePoint point = measured.point(grid, nowMs);
    Obstacle obstacle = DeviceEstimates.obstacle(point).orElse(null);
    if (obstacle != null && obstacle.cause().equals(Obstacle.code(Outlook.Cause.NOT_STEADY))) {
      swungAtMs = nowMs;
    }
    DatedOutcome dated = obstacle == null ? under.count().at(point, nowMs) : null;
    if (dated == null) {
      return unknown(
          under,
          new UncountedPoint(Objects.requireNonNullElse(obstacle, Obstacle.WAITING), false),
          point,
          nowMs,
          nowMs);
    }
    under.grid().foundLoads(dated.outcome().loads());
    // A snapshot stands until the next, so its alarms' delays go by the clock.
    long timeMs = dated.point().isStill() ? nowMs : dated.point().timeMs();
    if (dated.outcome() instanceof UncountedPoint uncounted) {
      return unknown(under, uncounted, dated.point(), timeMs, nowMs);
    }
    var counted = (CountedPoint) dated.outcome();
    // Bad news stands until it is replaced. Good news ends when the grid may be elsewhere.
    boolean superseded =
        point.isFarFrom(dated.point())
            || under.grid().maySwitch()
            || hasSwungSince(dated.point(), point, nowMs);
    if (superseded && counted.finding().weakModes().isEmpty()) {
      return unknown(under, new UncountedPoint(Obstacle.WAITING, false), point, nowMs, nowMs);
    }
    Modes modes =
        Findings.message(
            under.grid().bundleHash(),
            under.level(),
            counted,
            dated,
            superseded ? null : under.advice().of(counted, dated.point(), nowMs),
            nowMs);
    alarms.counted(modes, timeMs, nowMs);
    PresentCount.Epoch epoch =
        superseded || !counted.finding().counted() ? null : under.count().epoch();
    return epoch == null
        ? new CountRecord.PresentFinding(modes, CountRecord.NO_EPOCH, -1)
        : new CountRecord.PresentFinding(modes, epoch.number(), epoch.outages().size());
  }

  /** A swing may be all that the meters show of a line that has tripped. */
  private boolean hasSwungSince(LivePoint counted, LivePoint present, long nowMs) {
    return !present.isStill() && counted.timeMs() <= swungAtMs && swungAtMs <= nowMs;
  }

  /** The point is given where a snapshot has a topology to show. */
  private CountRecord.PresentFinding unknown(
      UnderOneBundle under,
      UncountedPoint uncounted,
      @Nullable LivePoint point,
      long timeMs,
      long nowMs) {
    Obstacle obstacle = uncounted.obstacle();
    under.grid().met(obstacle);
    String hash = under.grid().bundleHash();
    alarms.uncounted(uncounted, hash, timeMs, nowMs);
    Modes modes = Findings.unknown(hash, under.level(), obstacle, point, nowMs);
    boolean none =
        obstacle.isOfTheBundle() || (settings.chosenOutages() == 0 && settings.outages().isEmpty());
    return new CountRecord.PresentFinding(modes, CountRecord.NO_EPOCH, none ? 0 : -1);
  }

  private static boolean isNews(CountRecord.PresentFinding now, CountRecord.PresentFinding before) {
    Modes modes = now.modes();
    Modes old = before.modes();
    return now.epoch() != before.epoch()
        || !modes.bundleHash().equals(old.bundleHash())
        || modes.finding() != old.finding()
        || !Objects.equals(modes.cause(), old.cause())
        || Duration.between(old.time(), modes.time()).abs().toMillis() >= PERIOD_MS;
  }

  private void tell(@Nullable String doubt, Modes modes, long nowMs) {
    String growing =
        modes.modes().stream()
            .map(Findings::eigenvalue)
            .filter(one -> one.grows())
            .findFirst()
            .map(one -> one.describe())
            .orElse(null);
    var evidence =
        new Signal.AsBuiltEvidence(
            modes.bundleHash(), nowMs, doubt, modes.state() == Modes.State.KNOWN, growing);
    if (told == null
        || !Objects.equals(told.doubt(), doubt)
        || (told.growing() == null) != (growing == null)
        || Math.abs(nowMs - told.issuedAtMs()) >= EVIDENCE_PERIOD_MS) {
      told = evidence;
      out.signal(evidence);
    }
  }
}
