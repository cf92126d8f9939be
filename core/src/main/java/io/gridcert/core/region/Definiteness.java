package io.gridcert.core.region;

/** Decides positive definiteness by a Cholesky factorisation that NaN and infinity never pass. */
public final class Definiteness {
  /**
   * Each diagonal entry gives up this share of its scale first. That is about a million times the
   * rounding of one operation, and no scaling of the states alters it.
   */
  static final double GUARD = 1e-10;

  private Definiteness() {}

  /** Tests a symmetric matrix, packed as its lower triangle row by row. */
  public static boolean isPositiveDefinite(double[] packed, int n) {
    double[] work = packed.clone();
    for (int i = 0; i < n; i++) {
      int diagonal = i * (i + 3) / 2;
      work[diagonal] -= GUARD * Math.abs(work[diagonal]);
    }
    return factorises(work, n, new double[n]);
  }

  /**
   * M = L·D·Lᵀ in place, with 1/D on the diagonal; M ≻ 0 iff every D is positive. An entry that is
   * not finite reaches the pivot of its row as NaN or an infinity.
   */
  static boolean factorises(double[] m, int n, double[] scratch) {
    for (int i = 0, row = 0; i < n; i++, row += i) {
      double pivot = m[row + i];
      for (int j = 0, above = 0; j < i; j++, above += j) {
        double sum = m[row + j];
        for (int k = 0; k < j; k++) {
          sum -= scratch[k] * m[above + k];
        }
        scratch[j] = sum;
        double factor = sum * m[above + j];
        m[row + j] = factor;
        pivot -= sum * factor;
      }
      if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
        return false;
      }
      m[row + i] = 1 / pivot;
    }
    return true;
  }
}
