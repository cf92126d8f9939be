package io.gridcert.grid.snapshot;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.snapshot.SnapshotFault.FaultKind;
import io.gridcert.core.snapshot.SolvedCase;
import io.gridcert.core.snapshot.SolvedCase.SolvedUnit;
import io.gridcert.grid.file.NetworkFile;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.DcLine;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a snapshot of a network file.
 *
 * <p>A file's voltages are rounded, and across a short branch the rounding alone is many MVA. So a
 * case is not tested by its mismatches. It is solved again, with each plant holding its stored
 * voltage, and counts as solved if no bus moves.
 */
@Internal
public final class SnapshotFile {
  private static final double SOLVED_WITHIN_PU = 0.005;
  private static final double SOLVED_WITHIN_DEG = 0.5;

  private SnapshotFile() {}

  /**
   * A case that is not solved gives a snapshot with that fault.
   *
   * @throws InputException if the file cannot be read, as when it is half written
   */
  public static SolvedCase read(Path path, long timeMs) {
    return of(NetworkFile.read(path), String.valueOf(path.getFileName()), timeMs);
  }

  /** The same for a case that is to be solved first, at its units' set-points. */
  public static SolvedCase solve(Path path, long timeMs, boolean reactiveLimits) {
    Network given = NetworkFile.read(path);
    Solution flow = NetworkFile.solve(path, given.withFixedDcLines(), reactiveLimits);
    List<Bus> buses =
        given.buses().stream()
            .map(
                bus ->
                    flow.at(bus.number())
                        .map(
                            at ->
                                new Bus(
                                    bus.number(),
                                    bus.name(),
                                    bus.baseKv(),
                                    bus.kind(),
                                    at.v(),
                                    at.angleDeg(),
                                    bus.demand(),
                                    bus.shuntMw(),
                                    bus.shuntMvar()))
                        .orElse(bus))
            .toList();
    List<Unit> units =
        given.units().stream()
            .map(unit -> flow.of(unit).map(at -> unit.runningAt(at.pMw(), at.qMvar())).orElse(unit))
            .toList();
    return of(given.with(buses, units), String.valueOf(path.getFileName()), timeMs);
  }

  public static SolvedCase of(Network given, String name, long timeMs) {
    Network whole = given.withFixedDcLines();
    Map<Integer, Double> stored = new HashMap<>();
    whole.buses().forEach(bus -> stored.put(bus.number(), bus.v() > 0 ? bus.v() : 1));
    Network held =
        whole.with(
            whole.buses(),
            whole.units().stream()
                .map(unit -> unit.holding(stored.getOrDefault(unit.bus(), 1.0)))
                .toList());
    Solution flow;
    try {
      flow = PowerFlow.solve(held, false);
    } catch (InputException e) {
      return unsolved(name, timeMs, String.valueOf(e.getMessage()));
    }
    Optional<String> moved = farthestMoved(held, flow);
    if (moved.isPresent()) {
      return unsolved(name, timeMs, moved.get());
    }
    NetworkModel live = flow.model();
    List<SolvedUnit> outputs = outputs(held.units(), flow);
    int dcTerminals = given.dcTerminals().size();
    return new SolvedCase(
        name,
        timeMs,
        given.baseMva(),
        live,
        deadBranches(given, live),
        outputs.subList(dcTerminals, outputs.size()),
        given.frequencyHz() != null,
        whole.unmodelled(),
        given.dcLines().stream().map(DcLine::name).toList(),
        outputs.subList(0, dcTerminals),
        given.assumptions(),
        null);
  }

  private static SolvedCase unsolved(String name, long timeMs, String why) {
    return SolvedCase.faulty(
        name,
        timeMs,
        FaultKind.SNAPSHOT_UNSOLVED,
        "It is not a solved case: " + why + ". Export it after the state estimator has converged.");
  }

  /** Many writers leave a transformer's star point at a flat start, so those are not compared. */
  private static Optional<String> farthestMoved(Network network, Solution flow) {
    String farthest = null;
    double most = 1;
    for (Bus bus : network.buses()) {
      PhasorPoint solved = flow.at(bus.number()).orElse(null);
      if (solved == null || bus.kind() == Bus.Kind.STAR) {
        continue;
      }
      double turnDeg = Math.IEEEremainder(solved.angleDeg() - bus.angleDeg(), 360);
      double move =
          Math.max(
              Math.abs(solved.v() - bus.v()) / SOLVED_WITHIN_PU,
              Math.abs(turnDeg) / SOLVED_WITHIN_DEG);
      if (!(move <= most)) {
        most = move;
        farthest =
            String.format(
                Locale.ROOT,
                "bus %d is stored at %.3f pu and %.1f°, and its power flow gives %.3f pu and %.1f°",
                bus.number(),
                bus.v(),
                bus.angleDeg(),
                solved.v(),
                bus.angleDeg() + turnDeg);
      }
    }
    return Optional.ofNullable(farthest);
  }

  /**
   * The estimator knows how a plant's units share its output, so each keeps its stored part. Those
   * that regulate take up the difference to the solved total, by their bases.
   */
  private static List<SolvedUnit> outputs(List<Unit> units, Solution flow) {
    Map<Integer, List<Unit>> regulating =
        units.stream()
            .filter(unit -> unit.regulation() != null && flow.of(unit).isPresent())
            .collect(Collectors.groupingBy(Unit::bus));
    List<SolvedUnit> outputs = new ArrayList<>();
    for (Unit unit : units) {
      Optional<PhasorPoint> solved = flow.of(unit);
      double pMw = solved.map(PhasorPoint::pMw).orElse(0.0);
      double qMvar = solved.map(PhasorPoint::qMvar).orElse(0.0);
      if (solved.isPresent() && unit.regulation() != null) {
        List<Unit> plant = regulating.getOrDefault(unit.bus(), List.of());
        double share =
            unit.nameplate().baseMva()
                / plant.stream().mapToDouble(one -> one.nameplate().baseMva()).sum();
        pMw = unit.pMw();
        qMvar = unit.qMvar();
        for (Unit other : plant) {
          PhasorPoint at = flow.of(other).orElseThrow();
          pMw += share * (at.pMw() - other.pMw());
          qMvar += share * (at.qMvar() - other.qMvar());
        }
      }
      outputs.add(
          new SolvedUnit(
              unit.bus(), unit.id(), solved.isPresent(), pMw, qMvar, unit.limits().range()));
    }
    return outputs;
  }

  private static List<Branch> deadBranches(Network network, NetworkModel live) {
    Set<Integer> energised =
        live.buses().stream().map(NetworkModel.Bus::number).collect(Collectors.toSet());
    return Stream.concat(network.branches().stream(), network.openBranches().stream())
        .filter(branch -> !energised.contains(branch.from()) || !energised.contains(branch.to()))
        .toList();
  }
}
