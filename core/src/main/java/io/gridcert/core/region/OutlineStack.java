package io.gridcert.core.region;

import io.gridcert.core.device.Interval;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Outlines at evenly spaced voltages, each traced when it is first needed. A distance is
 * interpolated between the two around the voltage; where they disagree, closer ones are used.
 */
final class OutlineStack {
  private static final double SPACING_PU = 0.01;
  private static final int MOST_GAPS = 100;
  private static final int PARTS_OF_A_GAP = 16;
  private static final double AGREEMENT = 0.025;

  private final Interval voltages;
  private final DoubleFunction<Outline> tracer;
  private final @Nullable Outline[] outlines;

  OutlineStack(Interval voltages, DoubleFunction<Outline> tracer) {
    this.voltages = voltages;
    this.tracer = tracer;
    int gaps = (int) Math.min(MOST_GAPS, Math.max(1, Math.rint(voltages.width() / SPACING_PU)));
    outlines = new Outline[gaps * PARTS_OF_A_GAP + 1];
  }

  double signedDistance(double v, double pMw, double qMvar) {
    if (!voltages.contains(v)) {
      return Region.NOTHING_PROVED;
    }
    int last = outlines.length - 1;
    double position = (v - voltages.low()) / voltages.width() * last;
    int low = Math.min((int) position, last - 1) / PARTS_OF_A_GAP * PARTS_OF_A_GAP;
    int high = low + PARTS_OF_A_GAP;
    double below = at(low).signedDistance(pMw, qMvar);
    double above = at(high).signedDistance(pMw, qMvar);
    while (Math.abs(above - below) > AGREEMENT && high - low > 1) {
      int middle = (low + high) / 2;
      double between = at(middle).signedDistance(pMw, qMvar);
      boolean straight = Math.abs(between - (above + below) / 2) < AGREEMENT / 5;
      if (position < middle) {
        high = middle;
        above = between;
      } else {
        low = middle;
        below = between;
      }
      if (straight) {
        break;
      }
    }
    return below + (above - below) * (position - low) / (high - low);
  }

  private Outline at(int index) {
    Outline outline = outlines[index];
    if (outline == null) {
      outline = tracer.apply(voltages.at((double) index / (outlines.length - 1)));
      outlines[index] = outline;
    }
    return outline;
  }
}
