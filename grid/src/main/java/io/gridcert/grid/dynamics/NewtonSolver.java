package io.gridcert.grid.dynamics;

import io.gridcert.grid.sparse.Ordering;
import io.gridcert.grid.sparse.SparseLu;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Damped Newton steps that keep their factors for as long as those converge fast, from one solve to
 * the next too. Progress is measured by the next correction, which no scaling of a row can distort.
 * One solver serves one pattern, on one thread.
 */
final class NewtonSolver {
  private static final double TOLERANCE = 1e-9;
  private static final double NOISE = 1e-7;
  private static final double FAST = 0.2;
  private static final double SHORTEST_STEP = 1.0 / 64;
  private static final int MOST_ITERATIONS = 80;

  private @Nullable Ordering ordering;
  private @Nullable SparseLu factors;

  /** Empty if the equations are singular, or have no root near the start. */
  Optional<double[]> solve(NonlinearSystem equations, double[] start) {
    double[] w = start;
    double[] correction = null;
    double length = 1;
    boolean fresh = false;
    for (int iteration = 0; iteration < MOST_ITERATIONS && length >= SHORTEST_STEP; iteration++) {
      if (factors == null) {
        factors = factor(equations, w).orElse(null);
        correction = null;
        fresh = true;
      }
      SparseLu lu = factors;
      if (lu == null) {
        break;
      }
      if (correction == null) {
        correction = lu.solve(equations.evaluate(w, NonlinearSystem.JacobianEntries.IGNORED));
      }
      double size = largest(correction);
      double[] trial = minus(w, length, correction);
      if (size < TOLERANCE) {
        return Optional.of(trial);
      }
      double[] next = lu.solve(equations.evaluate(trial, NonlinearSystem.JacobianEntries.IGNORED));
      double rate = largest(next) / size;
      if (rate < 1 - length / 4) {
        w = trial;
        correction = next;
        length = 1;
        fresh = false;
        factors = rate < FAST ? lu : null;
      } else if (!fresh) {
        factors = null;
      } else if (size < NOISE) {
        // Only rounding stops a step this small from converging.
        return Optional.of(w);
      } else {
        length /= 2;
      }
    }
    factors = null;
    return Optional.empty();
  }

  /** The factors of ∂F/∂w; empty if it is singular. */
  Optional<SparseLu> factor(NonlinearSystem equations, double[] w) {
    var matrix = new SparseMatrix(w.length);
    equations.evaluate(w, matrix::add);
    if (ordering == null) {
      ordering = matrix.minimumDegree();
    }
    return SparseLu.factor(matrix, ordering);
  }

  private static double[] minus(double[] w, double length, double[] correction) {
    double[] moved = new double[w.length];
    for (int i = 0; i < w.length; i++) {
      moved[i] = w[i] - length * correction[i];
    }
    return moved;
  }

  /** NaN if any entry is. */
  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
