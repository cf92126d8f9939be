package io.gridcert.offline.atlas;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.model.Port;
import io.gridcert.core.region.Atlas;
import io.gridcert.offline.kyp.Plant;
import io.gridcert.offline.lmi.Balancing;
import io.gridcert.offline.lmi.CentreSolver;
import io.gridcert.offline.lmi.Dissipation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a device's atlas. */
public final class AtlasBuilder {

  /**
   * Sizes of P to try, as multiples of the balanced one, best first. Smaller matrices vary less
   * from node to node, but lie nearer the edge of the feasible set.
   */
  private static final List<Double> ADMITTANCE_SIZES = List.of(0.35, 2.0, 0.08);

  private static final List<Double> IMPEDANCE_SIZES = List.of(4.0, 0.3);

  private static final int DOMAIN_PROBES = 2000;

  /** Operators live near the envelope, so the boundary there gets probes of its own. */
  private static final int NEARBY_PROBES = 400;

  private static final double NEARBY_PU = 0.2;
  private static final int BALANCING_POINTS = 4;

  /**
   * Weights of the slack against the anchor, best first. Where saturation is heavy, no P serves far
   * from its own point, and matrices that are centred more freely do better.
   */
  private static final List<Double> SLACK_WEIGHTS = List.of(0.2, 1.0, 4.0);

  /** One way to centre the nodes' matrices. The weight counts only if they are anchored. */
  private record Centring(double size, double slackWeight) {}

  private AtlasBuilder() {}

  /**
   * An atlas over the domain that proves the whole envelope.
   *
   * @param index on the plant's rating
   * @param envelope within the domain, and provable throughout
   * @return empty if the envelope takes too many nodes, or nothing in the domain is provable
   */
  public static Optional<Atlas> build(
      Plant plant, PassivityIndex index, @Nullable Box envelope, Box domain) {
    Box core = envelope == null ? null : Boxes.thick(envelope, plant.ratingMva());
    Box whole = Boxes.thick(core == null ? domain : domain.hull(core), plant.ratingMva());
    List<Linearisation> sample =
        provablePoints(plant, index, core == null ? whole : core)
            .limit(BALANCING_POINTS)
            .map(plant::linearise)
            .toList();
    if (sample.isEmpty()) {
      return Optional.empty();
    }

    var coverage = new Coverage(plant, index);
    List<OperatingPoint> probes = probes(core, whole, plant.ratingMva());
    Atlas best = null;
    double bestShare = -1;
    for (Centring centring : centrings(plant, plant.isCompact() && core != null)) {
      var solver = new CentreSolver(Balancing.typicalStorage(sample, index, centring.size));
      if (plant.isCompact() && core != null) {
        solver = anchored(solver, plant, index, core, centring.slackWeight);
      }
      Atlas atlas =
          new LatticeRefinement(plant, index, whole, solver)
              .run(core, coverage, probes)
              .orElse(null);
      double share =
          atlas == null || atlas.nodes() == 0 ? -1 : coverage.tally(atlas, probes).share();
      if (share > bestShare) {
        best = atlas;
        bestShare = share;
      }
      if (bestShare >= AtlasBudget.of(plant).goodCoverage()) {
        break;
      }
    }
    return Optional.ofNullable(best);
  }

  private static List<Centring> centrings(Plant plant, boolean anchored) {
    List<Double> sizes =
        plant.model().port() == Port.VOLTAGE_IN ? ADMITTANCE_SIZES : IMPEDANCE_SIZES;
    return anchored
        ? SLACK_WEIGHTS.stream().map(weight -> new Centring(sizes.get(0), weight)).toList()
        : sizes.stream().map(size -> new Centring(size, 1)).toList();
  }

  /**
   * Centres drift far apart where saturation sets in. Kept near the P of the envelope's hardest
   * point, they vary only as much as they must, and so interpolate on fewer nodes.
   */
  private static CentreSolver anchored(
      CentreSolver solver, Plant plant, PassivityIndex index, Box envelope, double slackWeight) {
    Map<OperatingPoint, Double> shortages = new LinkedHashMap<>();
    Points.grid(envelope, 2).forEach(at -> shortages.put(at, plant.shortage(at, index.rho())));
    OperatingPoint hardest =
        Collections.max(shortages.entrySet(), Map.Entry.comparingByValue()).getKey();
    return solver
        .solve(new Dissipation(plant.linearise(hardest), index), null)
        .map(found -> solver.anchoredAt(found.p(), slackWeight))
        .orElse(solver);
  }

  /** Points of the box that the index can prove, found one at a time. */
  public static Stream<OperatingPoint> provablePoints(Plant plant, PassivityIndex index, Box box) {
    return Stream.concat(Points.probes(box, DOMAIN_PROBES).stream(), Points.grid(box, 4).stream())
        .filter(point -> plant.isProvable(point, index));
  }

  private static List<OperatingPoint> probes(@Nullable Box envelope, Box domain, double ratingMva) {
    List<OperatingPoint> probes = new ArrayList<>(Points.probes(domain, DOMAIN_PROBES));
    if (envelope != null) {
      Box nearby = Boxes.overlap(Boxes.padded(envelope, 0, NEARBY_PU * ratingMva), domain);
      probes.addAll(Points.probes(nearby, NEARBY_PROBES));
    }
    return probes;
  }
}
