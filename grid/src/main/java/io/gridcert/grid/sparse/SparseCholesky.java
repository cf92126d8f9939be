package io.gridcert.grid.sparse;

import io.gridcert.core.api.Internal;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.linsol.chol.LinearSolverCholesky_DSCC;

/** The factors of a sparse, symmetric, positive definite matrix. Not safe for two threads. */
@Internal
public final class SparseCholesky {
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver;
  private final Ordering ordering;

  private SparseCholesky(
      LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver, Ordering ordering) {
    this.solver = solver;
    this.ordering = ordering;
  }

  /** Empty unless the matrix, given with both triangles, is finite and positive definite. */
  public static Optional<SparseCholesky> factor(SparseMatrix matrix, Ordering ordering) {
    var decomposition = new CholeskyUpLooking_DSCC();
    // EJML's own orderings give wrong answers, so the matrix arrives already ordered.
    var solver = new LinearSolverCholesky_DSCC(decomposition, null);
    if (!solver.setA(matrix.compressed(ordering))) {
      return Optional.empty();
    }
    // EJML lets NaN pass for a positive pivot.
    DMatrixSparseCSC lower = decomposition.getL();
    return Arrays.stream(lower.nz_values, 0, lower.col_idx[lower.numCols])
            .allMatch(Double::isFinite)
        ? Optional.of(new SparseCholesky(solver, ordering))
        : Optional.empty();
  }

  /** The x with A·x = b. */
  public double[] solve(double[] b) {
    var right = new DMatrixRMaj(b.length, 1);
    var left = new DMatrixRMaj(b.length, 1);
    for (int i = 0; i < b.length; i++) {
      right.data[ordering.place(i)] = b[i];
    }
    solver.solve(right, left);
    double[] x = new double[b.length];
    Arrays.setAll(x, i -> left.data[ordering.place(i)]);
    return x;
  }
}
