package io.gridcert.grid.newton;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.sparse.Ordering;
import io.gridcert.grid.sparse.SparseMatrix;

/** A square system F(w) = 0. */
@Internal
public interface NonlinearSystem {
  /** A new array with F(w). It reports ∂F/∂w too, zeros included, so the pattern is fixed. */
  double[] evaluate(double[] w, JacobianEntries jacobian);

  default double[] residual(double[] w) {
    return evaluate(w, JacobianEntries.IGNORED);
  }

  /** The order in which to eliminate the unknowns. A solver asks once. */
  default Ordering ordering(SparseMatrix jacobian) {
    return jacobian.minimumDegree();
  }
}
