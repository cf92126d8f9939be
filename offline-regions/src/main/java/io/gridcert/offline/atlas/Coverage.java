package io.gridcert.offline.atlas;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.region.Atlas;
import io.gridcert.core.region.Inequality;
import io.gridcert.offline.kyp.Plant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Holds atlases against the KYP sweep, which runs only at the points that an atlas fails. */
public final class Coverage {
  private static final int WITNESSES = 1000;

  private final Plant plant;
  private final PassivityIndex index;
  private final Inequality inequality;
  private final double[] storage;
  private final Map<OperatingPoint, Boolean> provable = new HashMap<>();

  /** The number of points proved, and the provable points that were not. */
  record ProvedCount(int proved, List<OperatingPoint> missed) {
    double share() {
      return missed.isEmpty() ? 1 : (double) proved / (proved + missed.size());
    }
  }

  public Coverage(Plant plant, PassivityIndex index) {
    this.plant = plant;
    this.index = index;
    this.inequality = Inequality.of(plant.model(), index);
    this.storage = new double[Atlas.packedSize(plant.model().states())];
  }

  /**
   * The share of the domain's provable points that the atlas proves, on points that did not shape
   * it.
   */
  public double of(Atlas atlas) {
    return tally(atlas, Points.witnesses(atlas.domain(), WITNESSES)).share();
  }

  /** The membership test, as the monitor will run it. */
  public Predicate<OperatingPoint> provedBy(Atlas atlas) {
    double rating = plant.ratingMva();
    return at ->
        atlas.interpolate(at.v(), at.pMw(), at.qMvar(), storage)
            && inequality.holds(at.v(), at.pMw() / rating, at.qMvar() / rating, storage);
  }

  ProvedCount tally(Atlas atlas, List<OperatingPoint> points) {
    Predicate<OperatingPoint> proves = provedBy(atlas);
    int proved = 0;
    List<OperatingPoint> missed = new ArrayList<>();
    for (OperatingPoint point : points) {
      if (proves.test(point)) {
        proved++;
      } else if (provable.computeIfAbsent(point, at -> plant.isProvable(at, index))) {
        missed.add(point);
      }
    }
    return new ProvedCount(proved, missed);
  }
}
