package io.gridcert.core.region;

import io.gridcert.core.api.Internal;
import io.gridcert.core.device.Interval;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A region's boundary at one voltage, traced offline so that no monitor has to. It gives the size
 * of a headroom, and never its sign.
 *
 * @param loops each is pMw, qMvar, pMw, qMvar and so on
 */
@Internal
public record StoredOutline(double v, List<List<Double>> loops) {
  private static final double SPACING_PU = 0.02;
  private static final int MOST_GAPS = 50;
  private static final int HALVINGS = 3;

  /** How far, on the rating, an outline may lie from halfway between its neighbours. */
  private static final double STRAIGHT = 0.02;

  public StoredOutline {
    Require.positive("an outline's v", v);
    loops = loops.stream().map(List::copyOf).toList();
    if (loops.stream().anyMatch(loop -> loop.size() % 2 != 0)) {
      throw new InputException("an outline has a corner with only one coordinate");
    }
  }

  /** Outlines over these voltages in rising order, closer where they do not change evenly. */
  public static List<StoredOutline> traced(Region region, Interval voltages) {
    int gaps = (int) Math.min(MOST_GAPS, Math.max(1, Math.rint(voltages.width() / SPACING_PU)));
    SortedMap<Double, Outline> outlines = new TreeMap<>();
    for (int i = 0; i <= gaps; i++) {
      outlines.computeIfAbsent(voltages.at((double) i / gaps), region::outline);
    }
    List<Double> even = List.copyOf(outlines.keySet());
    for (int i = 1; i < even.size(); i++) {
      fill(region, even.get(i - 1), even.get(i), HALVINGS, outlines);
    }
    return outlines.entrySet().stream().map(one -> rounded(one.getKey(), one.getValue())).toList();
  }

  private static void fill(
      Region region, double low, double high, int halvings, Map<Double, Outline> outlines) {
    Outline below = outlines.computeIfAbsent(low, region::outline);
    Outline above = outlines.computeIfAbsent(high, region::outline);
    if (halvings == 0
        || (strays(below, above, above) <= STRAIGHT && strays(above, below, below) <= STRAIGHT)) {
      return;
    }
    double middle = (low + high) / 2;
    if (strays(outlines.computeIfAbsent(middle, region::outline), below, above) > STRAIGHT) {
      fill(region, low, middle, halvings - 1, outlines);
      fill(region, middle, high, halvings - 1, outlines);
    }
  }

  /** The largest headroom that two outlines together give to a corner of another. */
  private static double strays(Outline outline, Outline first, Outline second) {
    double most = 0;
    for (double[] loop : outline.loops()) {
      for (int i = 0; i < loop.length; i += 2) {
        double sum =
            first.signedDistance(loop[i], loop[i + 1])
                + second.signedDistance(loop[i], loop[i + 1]);
        most = Math.max(most, Math.abs(sum) / 2);
      }
    }
    return most;
  }

  private static StoredOutline rounded(double v, Outline outline) {
    var digits = new MathContext(4);
    return new StoredOutline(
        v,
        outline.loops().stream()
            .map(
                loop ->
                    Arrays.stream(loop)
                        .mapToObj(x -> new BigDecimal(x).round(digits).doubleValue())
                        .toList())
            .toList());
  }

  Outline outline(double ratingMva) {
    return new Outline(
        loops.stream()
            .map(loop -> loop.stream().mapToDouble(Double::doubleValue).toArray())
            .toList(),
        ratingMva);
  }
}
