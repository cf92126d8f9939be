package io.gridcert.grid.newton;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.sparse.Ordering;
import io.gridcert.grid.sparse.SparseLu;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Damped Newton steps that keep their factors for as long as those converge fast, from one solve to
 * the next too. One solver serves one pattern, on one thread.
 */
@Internal
public final class NewtonSolver {
  private final StepControl control;
  private @Nullable Ordering ordering;
  private @Nullable SparseLu factors;

  /** A root, or else the nearest point that was found. */
  @Internal
  @SuppressWarnings("ArrayRecordComponent")
  public record LastIterate(double[] w, boolean converged) {}

  public NewtonSolver(StepControl control) {
    this.control = control;
  }

  /** Empty if the equations are singular, or have no root near the start. */
  public Optional<double[]> solve(NonlinearSystem system, double[] start) {
    return Optional.of(iterate(system, start)).filter(LastIterate::converged).map(LastIterate::w);
  }

  public LastIterate iterate(NonlinearSystem system, double[] start) {
    StepControl.Limits limits = control.limits();
    double[] w = start;
    double[] residual = system.residual(w);
    double[] correction = null;
    boolean fresh = false;
    int steps = 0;
    int halvings = 0;
    for (int trials = 0; !control.isRoot(w); trials++) {
      if (trials == limits.trials() || steps == limits.steps() || halvings > limits.halvings()) {
        factors = null;
        return new LastIterate(w, false);
      }
      if (factors == null) {
        factors = factor(system, w).orElse(null);
        correction = null;
        fresh = true;
      }
      SparseLu lu = factors;
      if (lu == null) {
        return new LastIterate(w, false);
      }
      if (correction == null) {
        correction = lu.solve(residual);
      }
      double size = largest(correction);
      double length = Math.scalb(control.longestStep(w, correction), -halvings);
      double[] trial = minus(w, length, correction);
      if (size < limits.tolerance()) {
        return new LastIterate(trial, true);
      }
      double[] trialResidual = system.residual(trial);
      double[] next = lu.solve(trialResidual);
      double contraction = largest(next) / size;
      if (control.accepts(residual, trialResidual, contraction, length)) {
        w = trial;
        residual = trialResidual;
        correction = next;
        steps++;
        halvings = 0;
        fresh = false;
        factors = contraction < limits.fastContraction() ? lu : null;
      } else if (!fresh) {
        factors = null;
      } else if (size < limits.noise()) {
        break;
      } else {
        halvings++;
      }
    }
    return new LastIterate(w, true);
  }

  /** The largest size of an entry; NaN if any entry is. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  private Optional<SparseLu> factor(NonlinearSystem system, double[] w) {
    var matrix = new SparseMatrix(w.length);
    system.evaluate(w, matrix::add);
    if (ordering == null) {
      ordering = system.ordering(matrix);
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
}
