package io.gridcert.stream.modes;

import io.gridcert.core.bundle.BundleJson;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.NetworkBookings;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.snapshot.SnapshotFault;
import io.gridcert.core.snapshot.SnapshotFault.FaultKind;
import io.gridcert.core.snapshot.SolvedCase;
import io.gridcert.grid.modes.Outlook.Cause;
import io.gridcert.grid.snapshot.PlacedSnapshot;
import io.gridcert.grid.snapshot.SnapshotPlacement;
import io.gridcert.grid.snapshot.UnusableSnapshotException;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.stream.input.ModeSettings;
import io.gridcert.stream.input.SnapshotFeed.SnapshotInForce;
import io.gridcert.stream.modes.LiveGrid.SnapshotInUse;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.signal.SnapshotNetwork;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Follows the snapshot in force under one bundle: places the devices in it, tells the verdict and
 * the devices, and compiles the grid. The two slow steps run elsewhere, and only the newest
 * snapshot waits for them.
 */
final class GridInForce {
  /** Meters and losses leave the sum of the unnamed loads this uncertain. */
  private static final double LOADS_ERROR = 0.02;

  /** A file server's clock may be this far ahead. */
  private static final long MOST_AHEAD_MS = 60_000;

  private final BundleShare bundle;
  private final List<Device> devices;
  private final ModeSettings settings;
  private final Executor worker;
  private final CountOutlet out;

  private @Nullable SnapshotInForce taken;
  private @Nullable BackgroundJob<Placing> placing;
  private @Nullable BackgroundJob<Compiled> compiling;
  private Placing placed = new Placing(null, null, null);
  private Compiled compiled = new Compiled(null, Obstacle.WAITING);
  private boolean upToDate;
  private boolean topicUnread;
  private double loads = 1;
  private boolean loadsTested;
  private Obstacle lastObstacle = Obstacle.WAITING;

  /** A snapshot that fits has a {@code network}, and one that does not a {@code fault}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Placing(
      @Nullable SnapshotInUse snapshot, byte @Nullable [] network, @Nullable Obstacle fault) {}

  private record Compiled(@Nullable LiveGrid grid, Obstacle otherwise) {}

  GridInForce(BundleShare bundle, ModeSettings settings, Executor worker, CountOutlet out) {
    this.bundle = bundle;
    this.settings = settings;
    this.worker = worker;
    this.out = out;
    devices = bundle.certificates().stream().map(Certificate::bookedDevice).toList();
    if (!Basis.isWanted(bundle)) {
      compiled = new Compiled(null, Obstacle.of(Cause.NO_MODEL, "The grid file names no network."));
    }
  }

  String bundleHash() {
    return bundle.hash();
  }

  /** {@code newest} is null while the topic is being read. */
  void tick(@Nullable SnapshotInForce newest, long nowMs) {
    if (!Basis.isWanted(bundle)) {
      upToDate = true;
      return;
    }
    if (compiling != null && compiling.hasEnded()) {
      compiled =
          compiling.result(
              why -> new Compiled(null, Obstacle.of(Cause.NO_MODEL, "No modes: " + why)));
      compiling = null;
    }
    if (placing != null && placing.hasEnded() && compiling == null) {
      take(
          placing.result(
              why ->
                  refused(
                      new SnapshotFault(
                          FaultKind.SNAPSHOT_UNREADABLE, "It cannot be used: " + why + "."))),
          nowMs);
      placing = null;
    }
    if (newest != null && placing == null && !isTaken(newest)) {
      taken = newest;
      SolvedCase snapshot = newest.snapshot();
      if (snapshot == null && compiling == null) {
        take(new Placing(null, null, null), nowMs);
      } else {
        placing = new BackgroundJob<>(worker, () -> place(snapshot));
      }
    }
    topicUnread = newest == null;
    upToDate = newest != null && placing == null && isTaken(newest);
  }

  /** Null while there is an {@link #obstacle}. It stays while its successor is being compiled. */
  @Nullable LiveGrid grid(long nowMs) {
    LiveGrid grid = compiled.grid();
    return snapshotFault(nowMs) != null || (grid != null && misdated(grid.snapshot, nowMs) != null)
        ? null
        : grid;
  }

  /** Why there is no {@link #grid}. */
  Obstacle obstacle(long nowMs) {
    return Objects.requireNonNullElse(snapshotFault(nowMs), compiled.otherwise());
  }

  /** Whether {@link #grid} may be about to give way to one that is switched otherwise. */
  boolean maySwitch() {
    SnapshotInUse before = compiled.grid() == null ? null : compiled.grid().snapshot;
    SnapshotInUse next = placed.snapshot();
    return topicUnread
        || (compiling != null
            && (before == null || next == null || before.switching() != next.switching()));
  }

  /** Why the verdict cannot rely on the network that it was last told of, if it cannot. */
  @Nullable String doubt(long nowMs) {
    Obstacle fault = snapshotFault(nowMs);
    if (fault != null) {
      return fault.detail();
    }
    NetworkBookings booked = bundle.grid().bookings();
    if (booked != null && !loadsTested && lastObstacle.isAWait() && Basis.isWanted(bundle)) {
      return "The job has not yet tested the estimates against the loads' reserve.";
    }
    if (booked != null && loads > booked.loadReserve() + LOADS_ERROR) {
      return String.format(
          Locale.ROOT,
          "The estimates imply %.2f times the unnamed load that the network was tested with, and the proof allows %.2f (loadReserve). Publish a snapshot, or certify with a larger reserve.",
          loads,
          booked.loadReserve());
    }
    return upToDate ? null : "The job is reading the snapshots topic.";
  }

  /** The unnamed loads take this multiple of the network's own; NaN if that cannot be told. */
  void foundLoads(double multiple) {
    loadsTested = true;
    loads = Double.isNaN(multiple) ? loads : multiple;
  }

  /** The wait for the loads' test is lifted only for as long as no count can run. */
  void met(Obstacle obstacle) {
    lastObstacle = obstacle;
  }

  private @Nullable Obstacle snapshotFault(long nowMs) {
    return placed.fault() != null ? placed.fault() : misdated(placed.snapshot(), nowMs);
  }

  private @Nullable Obstacle misdated(@Nullable SnapshotInUse snapshot, long nowMs) {
    if (snapshot == null) {
      return null;
    }
    if (snapshot.timeMs() < nowMs - settings.snapshotMaxAgeMs()) {
      return Obstacle.of(
          FaultKind.SNAPSHOT_TOO_OLD,
          "Snapshot %s is of %s, and so is older than --snapshot-max-age. Check the state estimator's export, or go without it by 'gridcert snapshot --withdraw'."
              .formatted(snapshot.name(), Instant.ofEpochMilli(snapshot.timeMs())));
    }
    return snapshot.timeMs() > nowMs + MOST_AHEAD_MS
        ? Obstacle.of(
            FaultKind.SNAPSHOT_IN_FUTURE,
            "Snapshot %s is dated %s, in the future. Check the clock of the machine that writes it."
                .formatted(snapshot.name(), Instant.ofEpochMilli(snapshot.timeMs())))
        : null;
  }

  /** Snapshots are large, so they are told apart by identity. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isTaken(SnapshotInForce newest) {
    return taken != null && taken.snapshot() == newest.snapshot();
  }

  private void take(Placing next, long nowMs) {
    placed = next;
    if (next.fault() != null) {
      compiled = new Compiled(null, Obstacle.WAITING);
      return;
    }
    // The verdict hears first, so that it never joins the new estimates to the old network.
    out.signal(new Signal.NetworkInForce(bundle.hash(), next.network()));
    SnapshotInUse snapshot = next.snapshot();
    if (snapshot != null) {
      sendEstimates(snapshot, nowMs);
    }
    compiling =
        new BackgroundJob<>(
            worker,
            () ->
                new Compiled(
                    new LiveGrid(bundle.grid(), devices, snapshot, settings), Obstacle.WAITING));
  }

  /** One that is stale already would only look like a clock's fault. */
  private void sendEstimates(SnapshotInUse snapshot, long nowMs) {
    long ageMs = nowMs - snapshot.timeMs();
    for (Device device : devices) {
      if (ageMs >= -MOST_AHEAD_MS
          && ageMs < device.staleAfterMs()
          && !snapshot.placed().guessed().contains(device.id())) {
        Estimate estimate = Objects.requireNonNull(snapshot.placed().estimates().get(device.id()));
        out.estimate(estimate.withTimeMs(Math.min(nowMs, snapshot.timeMs())));
      }
    }
  }

  private Placing place(@Nullable SolvedCase snapshot) {
    if (snapshot == null) {
      return new Placing(null, null, null);
    }
    try {
      PlacedSnapshot fitted = SnapshotPlacement.of(bundle.grid(), devices, snapshot);
      List<Device> standing =
          devices.stream()
              .map(
                  one ->
                      asInSnapshot(one, Objects.requireNonNull(fitted.estimates().get(one.id()))))
              .toList();
      return new Placing(
          new SnapshotInUse(name(snapshot), snapshot.timeMs(), fitted),
          BundleJson.encode(new SnapshotNetwork(fitted.facts(), standing)),
          null);
    } catch (UnusableSnapshotException e) {
      return refused(e.fault());
    }
  }

  private Placing refused(SnapshotFault fault) {
    SolvedCase snapshot = Objects.requireNonNull(Objects.requireNonNull(taken).snapshot());
    return new Placing(
        null,
        null,
        Obstacle.of(
            fault.kind(),
            "Snapshot " + name(snapshot) + ": " + Findings.clipped(fault.detail(), 2000)));
  }

  private static String name(SolvedCase snapshot) {
    return Findings.clipped(snapshot.name(), 200);
  }

  private static Device asInSnapshot(Device device, Estimate estimate) {
    OperatingPoint at = estimate.point();
    return device.toBuilder()
        .controllerInstalled(false)
        .dispatch(estimate.inService() ? new PhasorPoint(at.v(), 0, at.pMw(), at.qMvar()) : null)
        .build();
  }
}
