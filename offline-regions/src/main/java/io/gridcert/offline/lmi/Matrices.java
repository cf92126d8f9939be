package io.gridcert.offline.lmi;

import io.gridcert.core.region.Atlas;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Small dense algebra as expressions: no argument is changed. */
public final class Matrices {
  private Matrices() {}

  public static boolean isPositiveDefinite(DMatrixRMaj symmetric) {
    return DenseCholesky.of(symmetric) != null;
  }

  /** The lower triangle row by row, as an atlas stores it. */
  public static double[] pack(DMatrixRMaj symmetric) {
    double[] packed = new double[Atlas.packedSize(symmetric.numRows)];
    for (int i = 0; i < symmetric.numRows; i++) {
      System.arraycopy(symmetric.data, i * symmetric.numCols, packed, Atlas.packedSize(i), i + 1);
    }
    return packed;
  }

  /** a + factor·b. */
  public static DMatrixRMaj plus(DMatrixRMaj a, double factor, DMatrixRMaj b) {
    return CommonOps_DDRM.add(a, factor, b, new DMatrixRMaj(a.numRows, a.numCols));
  }

  /** a·b, at a cost that falls with the zeros of a. */
  static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    int width = b.numCols;
    var product = new DMatrixRMaj(a.numRows, width);
    double[] out = product.data;
    double[] in = b.data;
    for (int i = 0; i < a.numRows; i++) {
      for (int k = 0; k < a.numCols; k++) {
        double factor = a.data[i * a.numCols + k];
        if (factor != 0) {
          for (int j = 0; j < width; j++) {
            out[i * width + j] += factor * in[k * width + j];
          }
        }
      }
    }
    return product;
  }

  static DMatrixRMaj transpose(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null);
  }

  /** The leading n×n block. */
  static DMatrixRMaj corner(DMatrixRMaj a, int n) {
    var corner = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      System.arraycopy(a.data, i * a.numCols, corner.data, i * n, n);
    }
    return corner;
  }

  /** The symmetric part of a·b·c. */
  static DMatrixRMaj sandwich(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    DMatrixRMaj product = times(times(a, b), c);
    return CommonOps_DDRM.add(0.5, product, 0.5, transpose(product), product);
  }

  static DMatrixRMaj inverseDiagonal(double[] diagonal) {
    return CommonOps_DDRM.diag(Arrays.stream(diagonal).map(entry -> 1 / entry).toArray());
  }

  /** tr(aᵀb). */
  static double dot(DMatrixRMaj a, DMatrixRMaj b) {
    double sum = 0;
    for (int i = 0; i < a.getNumElements(); i++) {
      sum += a.data[i] * b.data[i];
    }
    return sum;
  }
}
