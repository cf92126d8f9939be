package io.gridcert.grid.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** The LU factors of a sparse matrix, with row pivoting. Not safe for two threads at once. */
public final class SparseLu {
  private static final int INVERSE_ITERATIONS = 3;

  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver;
  private final Ordering ordering;

  private SparseLu(LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver, Ordering ordering) {
    this.solver = solver;
    this.ordering = ordering;
  }

  /** Empty if the matrix has a zero pivot, or an entry that is not finite. */
  public static Optional<SparseLu> factor(SparseMatrix matrix, Ordering ordering) {
    if (matrix.size() != ordering.size()) {
      throw new IllegalArgumentException("the ordering is for a matrix of another size");
    }
    DMatrixSparseCSC ordered = matrix.compressed(ordering);
    // EJML's own orderings give wrong answers, so the matrix arrives already ordered.
    var solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
    boolean finite = Arrays.stream(ordered.nz_values).allMatch(Double::isFinite);
    return finite && solver.setA(ordered)
        ? Optional.of(new SparseLu(solver, ordering))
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
    for (int i = 0; i < b.length; i++) {
      x[i] = left.data[ordering.place(i)];
    }
    return x;
  }

  /**
   * About how much A⁻¹ can magnify a vector, by inverse iteration. A matrix that is singular but
   * for rounding factorises without complaint; this figure gives it away.
   */
  public double inverseGain() {
    double[] x = new Random(1).doubles(ordering.size(), -1, 1).toArray();
    double gain = 0;
    for (int i = 0; i < INVERSE_ITERATIONS; i++) {
      double before = largest(x);
      x = solve(Arrays.stream(x).map(value -> value / before).toArray());
      gain = Math.max(gain, largest(x));
    }
    return gain;
  }

  private static double largest(double[] x) {
    return Arrays.stream(x).map(Math::abs).max().orElse(0);
  }
}
