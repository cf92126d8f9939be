package io.gridcert.grid.count;

import io.gridcert.core.api.Internal;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Scales states by powers of two until each row is about as large as its column. Eigenvalues and
 * participation stay the same, but exciter gains of thousands no longer drown the slow modes.
 */
@Internal
public final class MatrixBalancing {
  private static final int MOST_SWEEPS = 20;

  private MatrixBalancing() {}

  public static DMatrixRMaj of(DMatrixRMaj original) {
    DMatrixRMaj a = original.copy();
    inPlace(a, a.numRows);
    return a;
  }

  /** Replaces A by S⁻¹·A·S, scaling only its first states, and returns those entries of S. */
  static double[] inPlace(DMatrixRMaj a, int states) {
    double[] scales = new double[states];
    Arrays.fill(scales, 1);
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < states; i++) {
        double factor = balance(a, i);
        scales[i] *= factor;
        changed |= factor != 1;
      }
    }
    return scales;
  }

  private static double balance(DMatrixRMaj a, int i) {
    int n = a.numRows;
    double row = 0;
    double column = 0;
    for (int k = 0; k < n; k++) {
      row += Math.abs(a.data[i * n + k]);
      column += Math.abs(a.data[k * n + i]);
    }
    int exponent = row > 0 && column > 0 ? Math.getExponent(row / column) / 2 : 0;
    double factor = Math.scalb(1.0, exponent);
    for (int k = 0; exponent != 0 && k < n; k++) {
      a.data[i * n + k] /= factor;
      a.data[k * n + i] *= factor;
    }
    return factor;
  }
}
