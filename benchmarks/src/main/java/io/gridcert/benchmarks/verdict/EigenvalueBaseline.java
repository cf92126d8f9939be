package io.gridcert.benchmarks.verdict;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The baseline: EJML's eigenvalues of a state matrix that is already built. */
final class EigenvalueBaseline {
  private EigenvalueBaseline() {}

  static double largestRealPart(DMatrixRMaj a) {
    var solver = DecompositionFactory_DDRM.eig(a.numRows, false);
    if (!solver.decompose(a.copy())) {
      throw new IllegalStateException("the eigenvalues did not converge");
    }
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < a.numRows; i++) {
      largest = Math.max(largest, solver.getEigenvalue(i).real);
    }
    return largest;
  }
}
