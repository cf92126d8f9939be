package io.gridcert.offline.lmi;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * M = UᵀU. Unlike EJML's, it refuses NaN, and its inner loops run along whole rows, which the JIT
 * turns into vector instructions.
 */
final class DenseCholesky {
  private final double[][] u;

  private DenseCholesky(double[][] u) {
    this.u = u;
  }

  static @Nullable DenseCholesky of(DMatrixRMaj symmetric) {
    return inPlace(symmetric.get2DData());
  }

  /** Reads and overwrites the upper triangle. Null unless the matrix is positive definite. */
  static @Nullable DenseCholesky inPlace(double[][] m) {
    for (int i = 0; i < m.length; i++) {
      double[] row = m[i];
      int k = 0;
      for (; k + 3 < i; k += 4) {
        subtract(row, i, m[k], m[k + 1], m[k + 2], m[k + 3]);
      }
      for (; k < i; k++) {
        subtract(row, i, m[k], m[k][i]);
      }
      if (!(row[i] > 0 && row[i] < Double.POSITIVE_INFINITY)) {
        return null;
      }
      double scale = 1 / Math.sqrt(row[i]);
      for (int j = i; j < row.length; j++) {
        row[j] *= scale;
      }
    }
    return new DenseCholesky(m);
  }

  /** StrictMath gives the same bits on every machine. */
  double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += 2 * StrictMath.log(u[i][i]);
    }
    return sum;
  }

  /** M⁻¹b. */
  double[] solve(double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] /= u[i][i];
      subtract(x, i + 1, u[i], x[i]);
    }
    for (int i = x.length - 1; i >= 0; i--) {
      double sum = x[i];
      for (int j = i + 1; j < x.length; j++) {
        sum -= u[i][j] * x[j];
      }
      x[i] = sum / u[i][i];
    }
    return x;
  }

  /** M⁻¹, from its last row up: U·M⁻¹ is lower triangular, with 1/Uii on its diagonal. */
  DMatrixRMaj inverse() {
    int n = u.length;
    var inverse = new DMatrixRMaj(n, n);
    double[] x = inverse.data;
    for (int i = n - 1; i >= 0; i--) {
      double[] row = u[i];
      double reciprocal = 1 / row[i];
      for (int j = n - 1; j >= i; j--) {
        double sum = i == j ? reciprocal : 0;
        for (int k = i + 1; k < n; k++) {
          sum -= row[k] * x[j * n + k];
        }
        x[i * n + j] = sum * reciprocal;
        x[j * n + i] = sum * reciprocal;
      }
    }
    return inverse;
  }

  private static void subtract(double[] row, int from, double[] other, double factor) {
    for (int j = from; j < row.length; j++) {
      row[j] -= factor * other[j];
    }
  }

  private static void subtract(
      double[] row, int from, double[] a, double[] b, double[] c, double[] d) {
    double fa = a[from];
    double fb = b[from];
    double fc = c[from];
    double fd = d[from];
    for (int j = from; j < row.length; j++) {
      row[j] -= (fa * a[j] + fb * b[j]) + (fc * c[j] + fd * d[j]);
    }
  }
}
