package io.gridcert.offline.design;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.offline.atlas.Axis;
import io.gridcert.offline.atlas.Points;
import io.gridcert.offline.kyp.Plant;
import java.util.function.Predicate;

/**
 * A box that is to be proved whole, with the point in it that is kept when the box must give way.
 */
public record Envelope(OperatingPoint centre, Box box) {
  /**
   * A face stays this far inside a limit, in per unit, which leaves room for losses at the corners.
   */
  private static final double CLEARANCE = 0.004;

  private static final int BISECTIONS = 20;
  private static final int GROWTH_STEPS = 20;

  /** The box, centred on its nearest point to {@code wanted}. */
  static Envelope around(OperatingPoint wanted, Box box) {
    OperatingPoint centre = wanted;
    for (Axis axis : Axis.values()) {
      Interval range = axis.of(box);
      centre = axis.with(centre, Math.max(range.low(), Math.min(range.high(), axis.of(wanted))));
    }
    return new Envelope(centre, box);
  }

  /** The box drawn in toward the centre, to this share of its size along each axis. */
  public Box shrunk(double share) {
    Box result = box;
    for (Axis axis : Axis.values()) {
      Interval range = axis.of(box);
      result =
          axis.with(
              result,
              new Interval(toward(axis, range.low(), share), toward(axis, range.high(), share)));
    }
    return result;
  }

  /**
   * The part that stays within the governor's and the exciter's limits, as the centre must. Each
   * face first stops at the limit straight ahead of the centre. If a corner is still past one, the
   * faces grow from the centre by turns, so that no axis is given up for another.
   */
  public Envelope clipped(Plant plant) {
    Predicate<Box> free =
        part -> Points.grid(part, 2).stream().allMatch(at -> plant.limitReached(at).isEmpty());
    if (free.test(box)) {
      return this;
    }
    Box ahead = box;
    for (Axis axis : Axis.values()) {
      Interval range = axis.of(box);
      ahead =
          axis.with(
              ahead,
              new Interval(reach(plant, axis, range.low()), reach(plant, axis, range.high())));
    }
    var straight = new Envelope(centre, ahead);
    return free.test(ahead) ? straight : new Envelope(centre, straight.grownWhile(free));
  }

  private double reach(Plant plant, Axis axis, double face) {
    if (plant.limitReached(axis.with(centre, face)).isEmpty()) {
      return face;
    }
    double inside = 0;
    double past = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (inside + past) / 2;
      if (plant.limitReached(axis.with(centre, toward(axis, face, middle))).isEmpty()) {
        inside = middle;
      } else {
        past = middle;
      }
    }
    double clearance = CLEARANCE * axis.unit(plant.ratingMva()) / Math.abs(face - axis.of(centre));
    return toward(axis, face, Math.max(0, inside - clearance));
  }

  private Box grownWhile(Predicate<Box> free) {
    Box grown = shrunk(0);
    for (int step = 1; step <= GROWTH_STEPS; step++) {
      Box goal = shrunk((double) step / GROWTH_STEPS);
      for (Axis axis : Axis.values()) {
        Box lower = axis.with(grown, new Interval(axis.of(goal).low(), axis.of(grown).high()));
        grown = free.test(lower) ? lower : grown;
        Box higher = axis.with(grown, new Interval(axis.of(grown).low(), axis.of(goal).high()));
        grown = free.test(higher) ? higher : grown;
      }
    }
    return grown;
  }

  private double toward(Axis axis, double face, double share) {
    return share == 1 ? face : axis.of(centre) + share * (face - axis.of(centre));
  }
}
