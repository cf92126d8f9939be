package io.gridcert.core.model;

import org.ejml.data.DMatrixRMaj;

/** A = ∂f/∂x, B = ∂f/∂u, C = ∂h/∂x and D = ∂h/∂u at one point. */
public record Linearisation(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
  /** Splits [A B; C D], stored row by row from {@code offset}. */
  static Linearisation of(int n, double[] entries, int offset) {
    return new Linearisation(
        block(entries, offset, n + 2, n, n),
        block(entries, offset + n, n + 2, n, 2),
        block(entries, offset + n * (n + 2), n + 2, 2, n),
        block(entries, offset + n * (n + 2) + n, n + 2, 2, 2));
  }

  public int states() {
    return a.numRows;
  }

  private static DMatrixRMaj block(double[] entries, int first, int stride, int rows, int columns) {
    DMatrixRMaj block = new DMatrixRMaj(rows, columns);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(entries, first + row * stride, block.data, row * columns, columns);
    }
    return block;
  }
}
