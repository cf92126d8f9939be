package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Finds an eigenvalue near a guess, by inverse iteration on a right and a left vector, with the
 * shift moved to their Rayleigh quotient when it is slow.
 *
 * <pre>
 * y = (σI − A)⁻¹·x gives λ = σ − wᵀx / wᵀy, and the residual ‖A·y − λ·y‖ = ‖x − (σ − λ)·y‖.
 * </pre>
 *
 * The known modes nearby are projected out. So none is found twice, and one that identical units
 * repeat is found as often as it is repeated.
 */
final class RayleighIteration {
  private static final int MOST_SHIFTS = 8;
  private static final int MOST_PRODUCTS_A_SHIFT = 8;
  private static final int NEAREST_REMOVED = 4;

  /**
   * The looser tolerance is for an iteration that so many shifts have not improved. One that is
   * still converging must finish, or its error could show an undamped swing as growing.
   */
  private static final int SHIFTS_TO_STALL = 2;

  // These are all relative to the eigenvalue's size.
  private static final double CONVERGED = 1e-9;
  private static final double CONVERGED_AT_LAST = 1e-6;
  private static final double CLUSTER = 1e-4;
  private static final double REAL = 1e-7;

  /** A shift stays this far off, since at a device's own pole K is infinite. */
  private static final double STAND_OFF = 1e-7;

  /** Slower convergence than this is worth a new factorisation. */
  private static final double SLOW = 0.05;

  private RayleighIteration() {}

  /** Empty if it does not converge. An oscillation comes with its positive frequency. */
  static Optional<Eigenpair> from(
      Complex guess, GridResolvent resolvent, List<Eigenpair> known, long seed) {
    var random = new SplittableRandom(seed);
    double[] x = random.doubles(resolvent.matrix.vectorLength, -1, 1).toArray();
    double[] w = random.doubles(x.length, -1, 1).toArray();
    Complex value = guess;
    int closeShifts = 0;
    for (int shifts = 1; shifts <= MOST_SHIFTS + Math.min(closeShifts, SHIFTS_TO_STALL); shifts++) {
      boolean stalled = shifts >= MOST_SHIFTS - 1 && closeShifts >= SHIFTS_TO_STALL;
      Complex shift = value.times(new Complex(1 + STAND_OFF, STAND_OFF));
      resolvent.shiftTo(shift);
      List<Eigenpair> removed = nearby(shift, known);
      remove(removed, x, w);
      double residual = Double.POSITIVE_INFINITY;
      for (int products = 1; products <= MOST_PRODUCTS_A_SHIFT; products++) {
        double[] y = resolvent.times(x);
        w = resolvent.transposedTimes(w);
        remove(removed, y, w);
        ComplexVectors.normalise(w);
        Complex offset = ComplexVectors.dot(w, false, x).over(ComplexVectors.dot(w, false, y));
        value = shift.minus(offset);
        ComplexVectors.subtract(x, offset, y);
        double before = residual;
        residual = ComplexVectors.norm(x) / ComplexVectors.normalise(y) / value.magnitude();
        x = y;
        if (Double.isNaN(residual)) {
          return Optional.empty();
        }
        boolean converged = residual < (stalled ? CONVERGED_AT_LAST : CONVERGED);
        // Near its shift, every known mode that it could be has been projected out.
        if (converged && products > 1 && offset.magnitude() < CLUSTER / 2 * value.magnitude()) {
          return Optional.of(upper(value, x, w));
        }
        if (converged ? products > 1 : residual > SLOW * before) {
          break;
        }
      }
      closeShifts = residual < CONVERGED_AT_LAST ? closeShifts + 1 : 0;
    }
    return Optional.empty();
  }

  /** Whether two results may be one eigenvalue. */
  static boolean areClustered(Complex one, Complex other) {
    return one.minus(other).magnitude() < CLUSTER * one.magnitude();
  }

  /** The known modes, conjugates included, that an iteration at this shift must not see. */
  static List<Eigenpair> nearby(Complex shift, List<Eigenpair> known) {
    Complex above = shift.im() < 0 ? shift.conjugate() : shift;
    List<Eigenpair> byDistance = new ArrayList<>(known);
    byDistance.sort(Comparator.comparingDouble(pair -> pair.value().minus(above).magnitude()));
    double reach = CLUSTER * shift.magnitude();
    if (!known.isEmpty()) {
      Eigenpair last = byDistance.get(Math.min(NEAREST_REMOVED, known.size()) - 1);
      reach += last.value().minus(above).magnitude();
    }
    List<Eigenpair> near = new ArrayList<>();
    for (Eigenpair pair : byDistance) {
      if (pair.value().minus(shift).magnitude() <= reach) {
        near.add(pair);
      }
      if (pair.value().im() > 0 && pair.value().conjugate().minus(shift).magnitude() <= reach) {
        near.add(pair.conjugate());
      }
    }
    return near;
  }

  private static void remove(List<Eigenpair> modes, double[] x, double[] w) {
    for (Eigenpair mode : modes) {
      mode.removeFromRight(x);
      mode.removeFromLeft(w);
    }
  }

  private static Eigenpair upper(Complex value, double[] x, double[] w) {
    boolean real = Math.abs(value.im()) < REAL * value.magnitude();
    var pair =
        new Eigenpair(
            real ? new Complex(value.re(), 0) : value, x, w, ComplexVectors.dot(w, false, x));
    return pair.value().im() < 0 ? pair.conjugate() : pair;
  }
}
