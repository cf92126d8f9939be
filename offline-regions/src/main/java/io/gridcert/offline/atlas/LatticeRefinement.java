package io.gridcert.offline.atlas;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.region.Atlas;
import io.gridcert.offline.kyp.Plant;
import io.gridcert.offline.lmi.CentreSolver;
import io.gridcert.offline.lmi.CentreSolver.Solution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Grows one lattice in three passes. It refines the envelope until all of it is proved, extends the
 * lattice over the domain and refines that while it pays, then checks the envelope again.
 */
final class LatticeRefinement {
  private static final int MOST_ROUNDS = 40;

  /** The domain starts with at least this many gaps along P and along Q. */
  private static final int FIRST_GAPS = 4;

  private final Plant plant;
  private final PassivityIndex index;
  private final Box domain;
  private final CentreSolver solver;
  private final NodeStorageCache nodes;
  private final AtlasBudget budget;
  private final Map<Box, List<OperatingPoint>> failuresByCell = new HashMap<>();

  LatticeRefinement(Plant plant, PassivityIndex index, Box domain, CentreSolver solver) {
    this.plant = plant;
    this.index = index;
    this.domain = domain;
    this.solver = solver;
    this.nodes = new NodeStorageCache(plant, index, solver);
    this.budget = AtlasBudget.of(plant);
  }

  /** Empty if the envelope cannot be proved within the budget. */
  Optional<Atlas> run(@Nullable Box envelope, Coverage coverage, List<OperatingPoint> probes) {
    if (envelope == null) {
      return Optional.of(nodes.atlas(coverDomain(AtlasLattice.of(domain), coverage, probes)));
    }
    return coverEnvelope(AtlasLattice.of(envelope), envelope, budget.envelopeNodes())
        .map(lattice -> coverDomain(lattice.reaching(domain), coverage, probes))
        .flatMap(lattice -> coverEnvelope(lattice, envelope, budget.mostNodes()))
        .map(nodes::atlas);
  }

  private Optional<AtlasLattice> coverEnvelope(AtlasLattice start, Box envelope, int mostNodes) {
    AtlasLattice lattice = start;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      var blame = new PlaneChooser(lattice, plant.ratingMva());
      for (Box cell : lattice.cellsIn(envelope)) {
        List<Solution> corners =
            Points.grid(cell, 1).stream().flatMap(corner -> nodes.at(corner).stream()).toList();
        if (corners.size() < 8) {
          return Optional.empty();
        }
        var check = new CellCheck(plant, index, solver, cell, corners);
        blame.add(cell, failuresByCell.computeIfAbsent(cell, c -> check.failures()), check::passes);
      }
      if (blame.isEmpty()) {
        return Optional.of(lattice);
      }
      AtlasLattice finer = blame.refined(trial -> trial.reaching(domain).size() <= mostNodes);
      if (finer.size() == lattice.size()) {
        break;
      }
      lattice = finer;
    }
    return Optional.empty();
  }

  private AtlasLattice coverDomain(
      AtlasLattice start, Coverage coverage, List<OperatingPoint> probes) {
    AtlasLattice lattice = start;
    for (Axis axis : List.of(Axis.Q, Axis.P)) {
      AtlasLattice even = lattice.spaced(axis, axis.of(domain).width() / FIRST_GAPS);
      lattice = even.size() <= budget.mostNodes() ? even : lattice;
    }
    // An envelope that took many planes must still leave the domain a few of its own.
    int most = Math.min(budget.mostNodes(), Math.max(budget.usualNodes(), 2 * lattice.size()));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Atlas atlas = nodes.atlas(lattice);
      Coverage.ProvedCount tally = coverage.tally(atlas, probes);
      if (budget.isEnough(tally.share(), lattice.size())) {
        break;
      }
      var blame = new PlaneChooser(lattice, plant.ratingMva());
      for (OperatingPoint missed : tally.missed()) {
        blame.add(lattice.cellAt(missed), List.of(missed), coverage.provedBy(atlas));
      }
      int allowed = tally.share() < budget.goodCoverage() ? budget.mostNodes() : most;
      AtlasLattice finer = blame.refined(trial -> trial.size() <= allowed);
      if (finer.size() == lattice.size()) {
        break;
      }
      lattice = finer;
    }
    return lattice;
  }
}
