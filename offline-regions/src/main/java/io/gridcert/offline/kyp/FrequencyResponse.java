package io.gridcert.offline.kyp;

import io.gridcert.core.model.Linearisation;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;

/**
 * G(jω) = C(jωI − A)⁻¹B + D in O(n²) a frequency. G is what remains of [jωI − A, B; −C, D] once the
 * states are eliminated, and with A in Hessenberg form each column has only two candidate pivots.
 */
final class FrequencyResponse {
  private final int n;
  private final double[][] bordered;
  private final ComplexRow first;
  private final ComplexRow second;
  private final ComplexRow upper;
  private final ComplexRow lower;

  private static final class ComplexRow {
    final double[] re;
    final double[] im;

    ComplexRow(int length) {
      re = new double[length];
      im = new double[length];
    }

    void load(double[] real) {
      System.arraycopy(real, 0, re, 0, re.length);
      Arrays.fill(im, 0);
    }

    double squared(int k) {
      return re[k] * re[k] + im[k] * im[k];
    }

    /** Subtracts the multiple of the pivot row that clears column k. */
    void eliminate(ComplexRow pivot, int k) {
      double inverse = 1 / pivot.squared(k);
      double x = (re[k] * pivot.re[k] + im[k] * pivot.im[k]) * inverse;
      double y = (im[k] * pivot.re[k] - re[k] * pivot.im[k]) * inverse;
      for (int j = k + 1; j < re.length; j++) {
        double pivotRe = pivot.re[j];
        double pivotIm = pivot.im[j];
        re[j] -= x * pivotRe - y * pivotIm;
        im[j] -= x * pivotIm + y * pivotRe;
      }
    }
  }

  FrequencyResponse(Linearisation system) {
    n = system.states();
    var reduction = new HessenbergSimilarDecomposition_DDRM(n);
    reduction.decompose(system.a().copy());
    DMatrixRMaj q = reduction.getQ(null);
    DMatrixRMaj all = new DMatrixRMaj(n + 2, n + 2);
    DMatrixRMaj h = reduction.getH(null);
    DMatrixRMaj c = CommonOps_DDRM.mult(system.c(), q, null);
    CommonOps_DDRM.changeSign(h);
    CommonOps_DDRM.changeSign(c);
    CommonOps_DDRM.insert(h, all, 0, 0);
    CommonOps_DDRM.insert(CommonOps_DDRM.multTransA(q, system.b(), null), all, 0, n);
    CommonOps_DDRM.insert(c, all, n, 0);
    CommonOps_DDRM.insert(system.d(), all, n, n);
    bordered = all.get2DData();
    first = new ComplexRow(n + 2);
    second = new ComplexRow(n + 2);
    upper = new ComplexRow(n + 2);
    lower = new ComplexRow(n + 2);
  }

  /** λmin((G + Gᴴ)/2 − ρ·GᴴG) at this frequency in rad/s, which may be infinite. */
  double passivity(double omega, double rho) {
    upper.load(bordered[n]);
    lower.load(bordered[n + 1]);
    if (Double.isFinite(omega)) {
      eliminateStates(omega);
    }
    int u = n;
    int w = n + 1;
    double left = upper.re[u] - rho * (upper.squared(u) + lower.squared(u));
    double right = lower.re[w] - rho * (upper.squared(w) + lower.squared(w));
    double crossRe = (upper.re[w] + lower.re[u]) / 2 - rho * (dot(upper) + dot(lower));
    double crossIm = (upper.im[w] - lower.im[u]) / 2 - rho * (cross(upper) + cross(lower));
    double half = (left - right) / 2;
    return (left + right) / 2 - Math.sqrt(half * half + crossRe * crossRe + crossIm * crossIm);
  }

  private void eliminateStates(double omega) {
    ComplexRow current = first;
    ComplexRow spare = second;
    current.load(bordered[0]);
    current.im[0] = omega;
    for (int k = 0; k < n; k++) {
      ComplexRow pivot = current;
      if (k + 1 < n) {
        spare.load(bordered[k + 1]);
        spare.im[k + 1] = omega;
        if (spare.squared(k) > current.squared(k)) {
          pivot = spare;
        } else {
          current = spare;
        }
        current.eliminate(pivot, k);
        spare = pivot;
      }
      upper.eliminate(pivot, k);
      lower.eliminate(pivot, k);
    }
  }

  /** The real part of conj(g1)·g2 for a row (g1, g2) of G. */
  private double dot(ComplexRow row) {
    return row.re[n] * row.re[n + 1] + row.im[n] * row.im[n + 1];
  }

  /** Its imaginary part. */
  private double cross(ComplexRow row) {
    return row.re[n] * row.im[n + 1] - row.im[n] * row.re[n + 1];
  }
}
