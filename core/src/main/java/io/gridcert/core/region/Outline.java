package io.gridcert.core.region;

import java.util.List;

/**
 * A region's boundary in the P–Q plane at one voltage: closed loops, filled by the even-odd rule.
 */
public final class Outline {
  private static final int STRIDE = 5;

  private final List<double[]> loops;
  private final double ratingMva;
  // For each side: its start (p, q), its extent (dp, dq), and 1/length².
  private final double[] sides;

  Outline(List<double[]> loops, double ratingMva) {
    this.loops = loops;
    this.ratingMva = ratingMva;
    sides = new double[loops.stream().mapToInt(loop -> loop.length / 2).sum() * STRIDE];
    int s = 0;
    for (double[] loop : loops) {
      for (int i = 0; i < loop.length; i += 2, s += STRIDE) {
        int next = (i + 2) % loop.length;
        double dp = loop[next] - loop[i];
        double dq = loop[next + 1] - loop[i + 1];
        double squared = dp * dp + dq * dq;
        System.arraycopy(
            new double[] {loop[i], loop[i + 1], dp, dq, squared > 0 ? 1 / squared : 0},
            0,
            sides,
            s,
            STRIDE);
      }
    }
  }

  /** Each loop is pMw, qMvar, pMw, qMvar and so on; its last corner joins its first. */
  public List<double[]> loops() {
    return loops.stream().map(double[]::clone).toList();
  }

  double ratingMva() {
    return ratingMva;
  }

  /** The distance to the nearest side over the rating, negative outside the loops. */
  double signedDistance(double pMw, double qMvar) {
    if (sides.length == 0) {
      return Region.NOTHING_PROVED;
    }
    double least = Double.POSITIVE_INFINITY;
    boolean inside = false;
    for (int s = 0; s < sides.length; s += STRIDE) {
      double p = pMw - sides[s];
      double q = qMvar - sides[s + 1];
      double dp = sides[s + 2];
      double dq = sides[s + 3];
      double along = along(s, p, q);
      double squared = (p - along * dp) * (p - along * dp) + (q - along * dq) * (q - along * dq);
      least = squared < least ? squared : least;
      // Whether a ray toward greater P crosses this side.
      inside ^= ((q < 0) != (q < dq)) && ((p * dq < q * dp) == (dq > 0));
    }
    return (inside ? 1 : -1) * Math.sqrt(least) / ratingMva;
  }

  /** For each side, its point nearest to the given one, as {pMw, qMvar}. */
  double[][] nearestOnEachSide(double pMw, double qMvar) {
    double[][] points = new double[sides.length / STRIDE][];
    for (int s = 0; s < sides.length; s += STRIDE) {
      double along = along(s, pMw - sides[s], qMvar - sides[s + 1]);
      points[s / STRIDE] =
          new double[] {sides[s] + along * sides[s + 2], sides[s + 1] + along * sides[s + 3]};
    }
    return points;
  }

  private double along(int s, double p, double q) {
    double fraction = (p * sides[s + 2] + q * sides[s + 3]) * sides[s + 4];
    return fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
  }
}
