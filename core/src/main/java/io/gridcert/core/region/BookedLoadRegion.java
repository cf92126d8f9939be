package io.gridcert.core.region;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.model.ZipLoad;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a load owes the network no more than was booked for it. For constant power it is a disc.
 *
 * <pre>
 * With the terms of {@link ZipLoad#index}, the load's index is the least, over all ψ, of
 *   G·((1 + α/2)·cos φ − α·cos ψ/2) + B·((1 + β/2)·sin φ − β·sin ψ/2)
 * So the region is an intersection of half-planes, and the headroom the least distance to one.
 * </pre>
 */
@Internal
public final class BookedLoadRegion implements Region {
  private static final double TOLERANCE = 1e-12;
  private static final double OUTLINE_RATINGS = 10;

  /** At a voltage in kV, taken for per unit, every load would look small. */
  private static final double HIGHEST_V = 2;

  private static final List<Complex> DIRECTIONS =
      IntStream.range(0, 120).mapToObj(k -> Complex.polar(1, k * Math.PI / 60)).toList();

  private final ZipLoad load;
  private final double ratingMva;
  private final double portAngleRad;
  private final Complex turn;
  private final double booked;

  /** {@code booked} is the least index allowed, in per unit on the rating: 0 or less. */
  public BookedLoadRegion(ZipLoad load, double ratingMva, double portAngleRad, double booked) {
    this.load = load;
    this.ratingMva = ratingMva;
    this.portAngleRad = portAngleRad;
    this.turn = Complex.polar(1, portAngleRad);
    this.booked = booked;
  }

  @Override
  public boolean contains(double v, double pMw, double qMvar) {
    double index = load.index(v, pMw / ratingMva, qMvar / ratingMva, portAngleRad);
    return v > 0 && v <= HIGHEST_V && Double.isFinite(index) && index >= booked - TOLERANCE;
  }

  @Override
  public double signedDistance(double v, double pMw, double qMvar) {
    if (!isMapped(v)) {
      return NOTHING_PROVED;
    }
    double least = OUTLINE_RATINGS;
    for (Complex direction : DIRECTIONS) {
      Complex normal = normal(v, direction);
      double size = normal.magnitude();
      if (size > 0) {
        least = Math.min(least, slack(normal, pMw, qMvar) / size);
      }
    }
    return least;
  }

  /** A large square, cut by each half-plane in turn. */
  @Override
  public Outline outline(double v) {
    if (!isMapped(v)) {
      return new Outline(List.of(), ratingMva);
    }
    double reach = OUTLINE_RATINGS * ratingMva;
    List<double[]> corners =
        List.of(
            new double[] {reach, reach},
            new double[] {-reach, reach},
            new double[] {-reach, -reach},
            new double[] {reach, -reach});
    for (Complex direction : DIRECTIONS) {
      corners = cut(corners, normal(v, direction));
    }
    return new Outline(
        corners.isEmpty()
            ? List.of()
            : List.of(PolylineSimplifier.simplifiedLoop(corners, 1e-4 * ratingMva)),
        ratingMva);
  }

  @Override
  public String whyOutside(OperatingPoint point) {
    return point.v() > HIGHEST_V
        ? "the voltage is over 2 pu, so it may not be in per unit"
        : "at this power and voltage the load needs more of the network's margin than was booked for it";
  }

  private boolean isMapped(double v) {
    return v > 0 && v <= HIGHEST_V && Double.isFinite(load.index(v, 0, 0, portAngleRad));
  }

  /** What one per unit of P and of Q into the grid adds to the index, for this ψ. */
  private Complex normal(double v, Complex direction) {
    double alpha = load.active().admittanceSlope(v);
    double beta = load.reactive().admittanceSlope(v);
    return new Complex(
            (1 + alpha / 2) * turn.re() - alpha * direction.re() / 2,
            (1 + beta / 2) * turn.im() - beta * direction.im() / 2)
        .times(-1 / (v * v));
  }

  private double slack(Complex normal, double pMw, double qMvar) {
    return (normal.re() * pMw + normal.im() * qMvar) / ratingMva - booked;
  }

  private List<double[]> cut(List<double[]> corners, Complex normal) {
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      double[] from = corners.get(i);
      double[] to = corners.get((i + 1) % corners.size());
      double before = slack(normal, from[0], from[1]) + TOLERANCE;
      double after = slack(normal, to[0], to[1]) + TOLERANCE;
      if (before >= 0) {
        kept.add(from);
      }
      if ((before >= 0) != (after >= 0)) {
        double share = before / (before - after);
        kept.add(
            new double[] {
              from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])
            });
      }
    }
    return kept;
  }
}
