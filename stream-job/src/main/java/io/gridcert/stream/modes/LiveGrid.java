package io.gridcert.stream.modes;

import io.gridcert.core.bundle.BundleJson;
import io.gridcert.core.bundle.DeviceUnit;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.judge.Estimate;
import io.gridcert.grid.conditions.StaticPowerAssumptions;
import io.gridcert.grid.modes.Completeness;
import io.gridcert.grid.modes.LiveModes;
import io.gridcert.grid.network.UnitLimits;
import io.gridcert.grid.snapshot.PlacedSnapshot;
import io.gridcert.messaging.message.StudiedPoint;
import io.gridcert.stream.input.ModeSettings;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bundle's models, compiled on the network that is in force. Immutable, and told apart by
 * identity. Building one is not cheap.
 */
final class LiveGrid {
  private static final int MOST_OPEN_BRANCHES = 200;

  /** What a snapshot is tested for on its own, whatever the grid file's network runs. */
  private static final Set<String> COVERAGE = Set.of("sources", "equipment");

  final List<Device> devices;
  final LiveModes modes;
  final Map<String, UnitLimits> limits;
  final List<String> assumptions;
  final @Nullable SnapshotInUse snapshot;

  /** Equal for two grids with the same branches closed, whatever their taps. */
  final long topology;

  /** The {@link GridToCount}, for the tasks that count outages. */
  final byte[] encoded;

  private final List<NetworkModel.Branch> open;

  /** A snapshot that fits the bundle. */
  record SnapshotInUse(String name, long timeMs, PlacedSnapshot placed, long switching) {
    /** Its {@code switching} is equal for two with the same branches closed and devices running. */
    SnapshotInUse(String name, long timeMs, PlacedSnapshot placed) {
      this(
          name,
          timeMs,
          placed,
          topologyOf(Objects.requireNonNull(placed.facts().network()))
              + placed.estimates().values().stream()
                  .filter(Estimate::inService)
                  .mapToLong(one -> mixed(one.device().hashCode()))
                  .sum());
    }
  }

  /** All that another task needs to build the same model. */
  record GridToCount(GridFacts facts, List<Device> devices, Map<String, UnitLimits> limits) {}

  /** Throws an {@link InputException} that says why, if the grid has no whole model. */
  LiveGrid(
      GridFacts bundle,
      List<Device> devices,
      @Nullable SnapshotInUse snapshot,
      ModeSettings settings) {
    this.devices = devices;
    this.snapshot = snapshot;
    GridFacts facts = snapshot == null ? bundle : covered(snapshot.placed().facts());
    modes = new LiveModes(facts, devices, settings.mostStates(), settings.worstFit());
    limits = snapshot == null ? limitsOf(bundle) : snapshot.placed().limits();
    NetworkModel network = modes.model().network();
    open = snapshot == null ? network.openBranches() : snapshot.placed().open();
    topology = topologyOf(network);
    assumptions =
        Stream.of(
                List.of(
                    snapshot == null
                        ? "Branches, taps and shunts are as in the grid file's network, and its unnamed loads move together."
                        : "Branches, taps and shunts are as in the snapshot. Since then, its unnamed loads have moved together."),
                snapshot == null ? List.<String>of() : snapshot.placed().assumptions(),
                StaticPowerAssumptions.of(facts),
                Completeness.guesses(facts, devices))
            .flatMap(List::stream)
            .toList();
    encoded = BundleJson.encode(new GridToCount(facts, devices, limits));
  }

  StudiedPoint describe(long timeMs, long expiresAtMs, int estimates) {
    return new StudiedPoint(
        Instant.ofEpochMilli(timeMs),
        Instant.ofEpochMilli(expiresAtMs),
        snapshot == null ? null : snapshot.name(),
        snapshot == null ? null : Instant.ofEpochMilli(snapshot.timeMs()),
        estimates,
        open.stream()
            .limit(MOST_OPEN_BRANCHES)
            .map(
                one ->
                    new StudiedPoint.OpenBranch(
                        one.from(), one.to(), Objects.requireNonNullElse(one.circuit(), "1")))
            .toList(),
        open.size());
  }

  /** A sum, so that the order of a file's records does not count. */
  private static long topologyOf(NetworkModel network) {
    return network.branches().stream()
        .mapToLong(
            one -> mixed(mixed(mixed(one.from()) + one.to()) + Double.doubleToLongBits(one.x())))
        .sum();
  }

  private static long mixed(long value) {
    return new SplittableRandom(value).nextLong();
  }

  private static GridFacts covered(GridFacts facts) {
    return facts.with(
        facts.conditions().stream().filter(one -> !COVERAGE.contains(one.name())).toList(),
        facts.assumptions(),
        facts.network());
  }

  private static Map<String, UnitLimits> limitsOf(GridFacts facts) {
    return Objects.requireNonNullElse(facts.units(), List.<DeviceUnit>of()).stream()
        .collect(Collectors.toMap(DeviceUnit::device, unit -> UnitLimits.of(unit.range())));
  }
}
