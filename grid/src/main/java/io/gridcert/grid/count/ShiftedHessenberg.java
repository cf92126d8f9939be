package io.gridcert.grid.count;

import io.gridcert.core.api.Internal;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;

/**
 * The complex LU factors of sI − H for a real upper Hessenberg H, refactored in place. Each column
 * has one entry to eliminate, so that costs n² and not n³. In a vector each entry's real part comes
 * first. One instance serves one thread.
 */
@Internal
public final class ShiftedHessenberg {
  private static final int ITERATIONS = 3;
  private static final double LEAST_PIVOT = 1e-14;

  private final int n;
  private final double[] h;

  /** U's rows from the diagonal on, one after another. A diagonal entry holds its reciprocal. */
  private final double[] upper;

  private final double[] row;
  private final boolean[] swapped;
  private final double[] multipliers;

  public ShiftedHessenberg(DMatrixRMaj h) {
    n = h.numRows;
    this.h = h.data;
    upper = new double[n * (n + 1)];
    row = new double[2 * n];
    swapped = new boolean[n];
    multipliers = new double[2 * n];
  }

  /** The eigenvector of this eigenvalue, as n rows of a real and an imaginary part. */
  public DMatrixRMaj eigenvector(double re, double im) {
    factor(re, im);
    double[] x = new Random(1).doubles(2L * n, -1, 1).toArray();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      solve(x, 0);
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

  void factor(double re, double im) {
    int at = 0;
    for (int k = 0; k < n; k++) {
      if (k == 0) {
        load(0, re, im, row, 0);
      }
      int length = 2 * (n - k);
      double below = k + 1 < n ? -h[(k + 1) * n + k] : 0;
      swapped[k] = Math.abs(below) > Math.abs(row[2 * k]) + Math.abs(row[2 * k + 1]);
      if (swapped[k]) {
        load(k + 1, re, im, upper, at - 2 * k);
      } else {
        System.arraycopy(row, 2 * k, upper, at, length);
        if (k + 1 < n) {
          load(k + 1, re, im, row, 0);
        }
      }
      double pivotIm = upper[at + 1];
      double pivotRe =
          Math.abs(upper[at]) + Math.abs(pivotIm) < LEAST_PIVOT ? LEAST_PIVOT : upper[at];
      double reciprocal = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
      upper[at] = pivotRe * reciprocal;
      upper[at + 1] = -pivotIm * reciprocal;
      double mRe = row[2 * k] * upper[at] - row[2 * k + 1] * upper[at + 1];
      double mIm = row[2 * k] * upper[at + 1] + row[2 * k + 1] * upper[at];
      multipliers[2 * k] = mRe;
      multipliers[2 * k + 1] = mIm;
      for (int j = 2; j < length; j += 2) {
        row[2 * k + j] -= mRe * upper[at + j] - mIm * upper[at + j + 1];
        row[2 * k + j + 1] -= mRe * upper[at + j + 1] + mIm * upper[at + j];
      }
      at += length;
    }
  }

  /** Replaces the vector at {@code first} by (sI − H)⁻¹ times it. */
  void solve(double[] x, int first) {
    for (int k = 0; k + 1 < n; k++) {
      int i = first + 2 * k;
      swapIf(k, x, i);
      x[i + 2] -= multipliers[2 * k] * x[i] - multipliers[2 * k + 1] * x[i + 1];
      x[i + 3] -= multipliers[2 * k] * x[i + 1] + multipliers[2 * k + 1] * x[i];
    }
    int at = upper.length;
    for (int k = n - 1; k >= 0; k--) {
      int i = first + 2 * k;
      int length = 2 * (n - k);
      at -= length;
      double re = x[i];
      double im = x[i + 1];
      for (int j = length - 2; j > 0; j -= 2) {
        re -= upper[at + j] * x[i + j] - upper[at + j + 1] * x[i + j + 1];
        im -= upper[at + j] * x[i + j + 1] + upper[at + j + 1] * x[i + j];
      }
      x[i] = re * upper[at] - im * upper[at + 1];
      x[i + 1] = re * upper[at + 1] + im * upper[at];
    }
  }

  /** The same with the transpose, which is not conjugated. */
  void solveTransposed(double[] x, int first) {
    int at = 0;
    for (int k = 0; k < n; k++) {
      int i = first + 2 * k;
      int length = 2 * (n - k);
      double re = x[i] * upper[at] - x[i + 1] * upper[at + 1];
      double im = x[i] * upper[at + 1] + x[i + 1] * upper[at];
      x[i] = re;
      x[i + 1] = im;
      for (int j = 2; j < length; j += 2) {
        x[i + j] -= upper[at + j] * re - upper[at + j + 1] * im;
        x[i + j + 1] -= upper[at + j] * im + upper[at + j + 1] * re;
      }
      at += length;
    }
    for (int k = n - 2; k >= 0; k--) {
      int i = first + 2 * k;
      x[i] -= multipliers[2 * k] * x[i + 2] - multipliers[2 * k + 1] * x[i + 3];
      x[i + 1] -= multipliers[2 * k] * x[i + 3] + multipliers[2 * k + 1] * x[i + 2];
      swapIf(k, x, i);
    }
  }

  /** Writes row i of sI − H, from its first entry that is not 0, with column j at origin + 2j. */
  private void load(int i, double re, double im, double[] into, int origin) {
    for (int j = Math.max(0, i - 1); j < n; j++) {
      into[origin + 2 * j] = -h[i * n + j];
      into[origin + 2 * j + 1] = 0;
    }
    into[origin + 2 * i] += re;
    into[origin + 2 * i + 1] = im;
  }

  private void swapIf(int k, double[] x, int i) {
    for (int part = i; swapped[k] && part < i + 2; part++) {
      double first = x[part];
      x[part] = x[part + 2];
      x[part + 2] = first;
    }
  }
}
