package io.gridcert.grid.modes;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;

/**
 * The complex LU factors of H − λI for an upper Hessenberg H, and inverse iteration with them. Each
 * column has one entry to eliminate, so an eigenvector costs n² and not n³.
 */
final class ShiftedHessenberg {
  private static final int ITERATIONS = 3;
  private static final double LEAST_PIVOT = 1e-14;

  private final int n;
  // Rows of U, with each entry's real part at 2·column and its imaginary part next.
  private final double[][] rows;
  private final boolean[] swapped;
  private final double[] multipliers;

  ShiftedHessenberg(DMatrixRMaj h, double re, double im) {
    n = h.numRows;
    rows = new double[n][2 * n];
    swapped = new boolean[n];
    multipliers = new double[2 * n];
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - 1); j < n; j++) {
        rows[i][2 * j] = h.data[i * n + j];
      }
      rows[i][2 * i] -= re;
      rows[i][2 * i + 1] -= im;
    }
    for (int k = 0; k < n; k++) {
      eliminate(k);
    }
  }

  /** The eigenvector nearest to λ, as n rows of a real and an imaginary part. */
  DMatrixRMaj eigenvector() {
    double[] x = new Random(1).doubles(2L * n, -1, 1).toArray();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      solveInPlace(x);
      double largest = 0;
      for (double part : x) {
        largest = Math.max(largest, Math.abs(part));
      }
      for (int i = 0; i < x.length; i++) {
        x[i] /= largest;
      }
    }
    return DMatrixRMaj.wrap(n, 2, x);
  }

  private void eliminate(int k) {
    if (k + 1 < n && size(rows[k + 1], k) > size(rows[k], k)) {
      double[] upper = rows[k];
      rows[k] = rows[k + 1];
      rows[k + 1] = upper;
      swapped[k] = true;
    }
    if (size(rows[k], k) < LEAST_PIVOT) {
      rows[k][2 * k] = LEAST_PIVOT;
    }
    if (k + 1 < n) {
      System.arraycopy(rows[k + 1], 2 * k, multipliers, 2 * k, 2);
      divide(multipliers, k, rows[k]);
      for (int j = k + 1; j < n; j++) {
        subtractProduct(rows[k + 1], j, multipliers, k, rows[k], j);
      }
    }
  }

  private void solveInPlace(double[] x) {
    for (int k = 0; k + 1 < n; k++) {
      for (int part = 2 * k; swapped[k] && part < 2 * k + 2; part++) {
        double upper = x[part];
        x[part] = x[part + 2];
        x[part + 2] = upper;
      }
      subtractProduct(x, k + 1, multipliers, k, x, k);
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int j = i + 1; j < n; j++) {
        subtractProduct(x, i, rows[i], j, x, j);
      }
      divide(x, i, rows[i]);
    }
  }

  private static double size(double[] z, int i) {
    return Math.abs(z[2 * i]) + Math.abs(z[2 * i + 1]);
  }

  /** z[i] −= a[j]·b[k]. */
  private static void subtractProduct(double[] z, int i, double[] a, int j, double[] b, int k) {
    z[2 * i] -= a[2 * j] * b[2 * k] - a[2 * j + 1] * b[2 * k + 1];
    z[2 * i + 1] -= a[2 * j] * b[2 * k + 1] + a[2 * j + 1] * b[2 * k];
  }

  /** z[i] /= a[i]. */
  private static void divide(double[] z, int i, double[] a) {
    double squared = a[2 * i] * a[2 * i] + a[2 * i + 1] * a[2 * i + 1];
    double re = (z[2 * i] * a[2 * i] + z[2 * i + 1] * a[2 * i + 1]) / squared;
    z[2 * i + 1] = (z[2 * i + 1] * a[2 * i] - z[2 * i] * a[2 * i + 1]) / squared;
    z[2 * i] = re;
  }
}
