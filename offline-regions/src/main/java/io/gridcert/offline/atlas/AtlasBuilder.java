package io.gridcert.offline.atlas;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.region.Atlas;
import io.gridcert.offline.kyp.Plant;
import io.gridcert.offline.lmi.Balancing;
import io.gridcert.offline.lmi.CentreSolver;
import io.gridcert.offline.lmi.CentreSolver.Solution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds one atlas in three passes: it refines the envelope until all of it is proved, extends the
 * lattice over the domain and refines that while it pays, then checks the envelope again.
 */
public final class AtlasBuilder {
  /** In base64 this many numbers stay under Kafka's default limit of 1 MB a record. */
  private static final int MOST_NUMBERS = 90_000;

  /** The domain alone is refined up to this many numbers; only the envelope may take more. */
  private static final int USUAL_NUMBERS = 36_000;

  private static final double ENOUGH_COVERAGE = 0.99;
  private static final int PROBES = 1500;
  private static final int MOST_ROUNDS = 40;
  private static final int BALANCING_POINTS = 4;
  private static final double THINNEST_PU = 1e-7;

  private final Plant plant;
  private final PassivityIndex index;
  private final Nodes nodes;
  private final Map<Box, List<OperatingPoint>> failuresByCell = new HashMap<>();

  private AtlasBuilder(Plant plant, PassivityIndex index, List<Linearisation> typical) {
    this.plant = plant;
    this.index = index;
    this.nodes =
        new Nodes(plant, index, new CentreSolver(Balancing.typicalStorage(typical, index)));
  }

  /**
   * An atlas over the domain that proves the whole envelope.
   *
   * @param index on the plant's rating
   * @param envelope within the domain, and provable throughout
   * @return empty if the envelope takes too many nodes, or nothing in the domain is provable
   */
  public static Optional<Atlas> build(
      Plant plant, PassivityIndex index, @Nullable Box envelope, Box domain) {
    Box core = envelope == null ? null : thick(envelope, plant);
    Box whole = core == null ? thick(domain, plant) : thick(domain, plant).hull(core);
    List<Linearisation> typical =
        (core == null
                ? Stream.concat(
                    Points.probes(whole, PROBES).stream(), Points.grid(whole, 8).stream())
                : Points.probes(core, BALANCING_POINTS).stream())
            .filter(point -> plant.isProvable(point, index))
            .limit(BALANCING_POINTS)
            .map(plant::linearise)
            .toList();
    return typical.isEmpty()
        ? Optional.empty()
        : new AtlasBuilder(plant, index, typical).build(core, whole);
  }

  private Optional<Atlas> build(@Nullable Box envelope, Box domain) {
    if (envelope == null) {
      return Optional.of(nodes.atlas(coverDomain(Lattice.of(domain), domain)));
    }
    return coverEnvelope(Lattice.of(envelope), envelope, domain)
        .map(lattice -> coverDomain(lattice.reaching(domain), domain))
        .flatMap(lattice -> coverEnvelope(lattice, envelope, domain))
        .map(nodes::atlas);
  }

  private Optional<Lattice> coverEnvelope(Lattice start, Box envelope, Box domain) {
    Lattice lattice = start;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      var blame = new Blame(lattice, plant.ratingMva());
      boolean proved = true;
      for (Box cell : lattice.cells()) {
        if (envelope.hull(cell).equals(envelope)) {
          List<Solution> corners =
              Points.grid(cell, 1).stream().flatMap(corner -> nodes.at(corner).stream()).toList();
          if (corners.size() < 8) {
            return Optional.empty();
          }
          var test = new CellCheck(plant, index, cell, corners);
          List<OperatingPoint> failures =
              failuresByCell.computeIfAbsent(cell, c -> test.failures());
          blame.add(cell, failures, test::passes);
          proved &= failures.isEmpty();
        }
      }
      if (proved) {
        return Optional.of(lattice);
      }
      Lattice finer = blame.refined(Integer.MAX_VALUE);
      if (finer.size() == lattice.size() || finer.reaching(domain).size() > nodesIn(MOST_NUMBERS)) {
        break;
      }
      lattice = finer;
    }
    return Optional.empty();
  }

  private Lattice coverDomain(Lattice start, Box domain) {
    Lattice lattice = start;
    for (Axis axis : List.of(Axis.Q, Axis.P)) {
      Lattice even = lattice.spaced(axis, axis.of(domain).width() / 4);
      lattice = even.size() <= nodesIn(MOST_NUMBERS) ? even : lattice;
    }
    // An envelope that took many planes must still leave the domain a few of its own.
    int most =
        Math.min(nodesIn(MOST_NUMBERS), Math.max(nodesIn(USUAL_NUMBERS), 2 * lattice.size()));
    var coverage = new Coverage(plant, index);
    List<OperatingPoint> probes = Points.probes(domain, PROBES);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Atlas atlas = nodes.atlas(lattice);
      Coverage.Tally tally = coverage.tally(atlas, probes);
      if (tally.share() >= ENOUGH_COVERAGE) {
        break;
      }
      var blame = new Blame(lattice, plant.ratingMva());
      for (OperatingPoint missed : tally.missed()) {
        blame.add(lattice.cellAt(missed), List.of(missed), coverage.provedBy(atlas));
      }
      Lattice finer = blame.refined(most);
      if (finer.size() == lattice.size()) {
        break;
      }
      lattice = finer;
    }
    return lattice;
  }

  private int nodesIn(int numbers) {
    return numbers / Math.max(10, Atlas.packedSize(plant.model().states()));
  }

  /** A lattice needs two planes along each axis, even for a range that is a single number. */
  private static Box thick(Box box, Plant plant) {
    Box result = box;
    for (Axis axis : Axis.values()) {
      Interval range = axis.of(box);
      double least = THINNEST_PU * axis.unit(plant.ratingMva());
      result =
          axis.with(
              result,
              new Interval(range.low() + 0.0, Math.max(range.high(), range.low() + least) + 0.0));
    }
    return result;
  }
}
