package io.gridcert.offline.certify;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.region.Atlas;
import io.gridcert.offline.atlas.AtlasBuilder;
import io.gridcert.offline.atlas.Boxes;
import io.gridcert.offline.atlas.Coverage;
import io.gridcert.offline.atlas.Points;
import io.gridcert.offline.design.IndexRule;
import io.gridcert.offline.kyp.Kyp;
import io.gridcert.offline.kyp.Plant;
import io.gridcert.offline.lmi.Balancing;
import io.gridcert.offline.lmi.Matrices;
import io.gridcert.offline.lmi.RobustLmi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The method of Yang, Yang and Liu: one P for the device, from the inequality at samples of the
 * envelope. The index has the least σ² + ρ² on the device's base, or ρ = 0 if that pair's product
 * is too large for a controller. Points between the samples that fail become samples themselves.
 */
final class PaperProver implements StorageProver {
  /** An index this loose on the rating starts the search: any P that can work, works with it. */
  private static final double LOOSEST_PAIR = -1e3;

  private static final double LOOSEST_SIGMA = -1e5;

  /** A loose index needs a larger P than the balanced one. */
  private static final double SIZE = 100;

  /** The least index leaves no room at all between the samples, so it is loosened by this share. */
  private static final double SLACK = 0.02;

  private static final int CHECKED_PARTS = 20;
  private static final int MOST_ROUNDS = 8;
  private static final int SAMPLES_A_ROUND = 12;

  private final Plant plant;
  private final double sigmaScale;
  private final boolean uncontrolled;

  PaperProver(Device device, Plant plant) {
    this.plant = plant;
    this.uncontrolled = device.isUncontrolled();
    this.sigmaScale =
        new PassivityIndex(1, 0)
            .rebased(device.port(), device.ratingMva() / device.baseMva())
            .sigma();
  }

  @Override
  public Optional<IndexedAtlas> design(Box envelope, Box domain) {
    // What no atlas can prove, one matrix cannot.
    return new IndexRule(plant, envelope, -LOOSEST_SIGMA)
        .choose()
        .flatMap(stable -> sampled(stable, envelope, domain, this::leastIndex));
  }

  @Override
  public Optional<Atlas> prove(PassivityIndex index, @Nullable Box envelope, Box domain) {
    return Optional.ofNullable(envelope)
        .or(() -> AtlasBuilder.provablePoints(plant, index, domain).findFirst().map(Boxes::at))
        .filter(box -> Points.grid(box, 2).stream().allMatch(at -> plant.isProvable(at, index)))
        .flatMap(
            box -> sampled(index, box, domain, lmi -> lmi.feasible(index.sigma(), index.rho())))
        .map(IndexedAtlas::atlas);
  }

  private Optional<RobustLmi.Result> leastIndex(RobustLmi lmi) {
    return (uncontrolled
            ? Optional.<RobustLmi.Result>empty()
            : least(lmi, LOOSEST_PAIR, LOOSEST_PAIR))
        .filter(pair -> pair.sigma() * pair.rho() < 0.25)
        .or(() -> least(lmi, LOOSEST_SIGMA, 0))
        .flatMap(
            pair -> {
              double shortage = Kyp.allowance(new PassivityIndex(pair.sigma(), pair.rho()));
              return lmi.feasible(
                  Kyp.sigma(Kyp.withSlack(shortage, SLACK), pair.rho()), pair.rho());
            });
  }

  private Optional<RobustLmi.Result> least(RobustLmi lmi, double sigma, double rho) {
    return lmi.feasible(sigma, rho).map(start -> lmi.leastNorm(start, sigmaScale));
  }

  private Optional<IndexedAtlas> sampled(
      PassivityIndex stable,
      Box envelope,
      Box domain,
      Function<RobustLmi, Optional<RobustLmi.Result>> solve) {
    List<Linearisation> samples =
        new ArrayList<>(
            Points.grid(envelope, 2).stream().distinct().map(plant::linearise).toList());
    double[] typical =
        Balancing.typicalStorage(
            List.of(plant.linearise(envelope.at(0.5, 0.5, 0.5))), stable, SIZE);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      IndexedAtlas design =
          solve
              .apply(new RobustLmi(samples, typical))
              .map(found -> design(found, domain))
              .orElse(null);
      if (design == null) {
        break;
      }
      List<OperatingPoint> failed =
          Points.grid(envelope, CHECKED_PARTS).stream()
              .filter(new Coverage(plant, design.index()).provedBy(design.atlas()).negate())
              .toList();
      if (failed.isEmpty()) {
        return Optional.of(design);
      }
      for (int i = 0; i < failed.size(); i += 1 + failed.size() / SAMPLES_A_ROUND) {
        samples.add(plant.linearise(failed.get(i)));
      }
    }
    return Optional.empty();
  }

  private IndexedAtlas design(RobustLmi.Result found, Box domain) {
    return new IndexedAtlas(
        new PassivityIndex(found.sigma(), found.rho()),
        Atlas.constant(
            plant.model().states(),
            Boxes.thick(domain, plant.ratingMva()),
            Matrices.pack(found.p())));
  }
}
