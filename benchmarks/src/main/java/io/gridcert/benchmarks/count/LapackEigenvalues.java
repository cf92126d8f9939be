package io.gridcert.benchmarks.count;

import io.gridcert.grid.asbuilt.AsBuiltFinding;
import io.gridcert.grid.asbuilt.ShapedMode;
import io.gridcert.grid.count.ModeCount;
import io.gridcert.grid.modes.Mode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.openblas.global.openblas;
import org.ejml.data.DMatrixRMaj;

/**
 * The baseline: every eigenvalue of a dense matrix, by OpenBLAS's {@code dgeev}, with no vectors.
 */
final class LapackEigenvalues {
  private LapackEigenvalues() {}

  /** Loads the library, so that no measurement pays for that. */
  static void useThreads(int threads) {
    openblas.blas_set_num_threads(threads);
  }

  /** One of each pair. The matrix is overwritten. */
  static List<Mode> of(DMatrixRMaj a) {
    int n = a.numRows;
    double[] real = new double[n];
    double[] imag = new double[n];
    // Read by columns it is the transpose, which has the same eigenvalues and needs no copy.
    int info =
        openblas.LAPACKE_dgeev(
            openblas.LAPACK_COL_MAJOR,
            (byte) 'N',
            (byte) 'N',
            n,
            a.data,
            n,
            real,
            imag,
            new double[1],
            1,
            new double[1],
            1);
    if (info != 0) {
      throw new IllegalStateException("dgeev ended with " + info);
    }
    return IntStream.range(0, n)
        .filter(i -> imag[i] >= 0)
        .mapToObj(
            i -> new Mode(real[i], imag[i], imag[i] == 0 ? Mode.Kind.REAL : Mode.Kind.OSCILLATORY))
        .toList();
  }

  /**
   * The largest distance from a mode that was found to its own eigenvalue here, over 1 + its size.
   * It is infinite if the two do not have as many modes under the level.
   */
  static double difference(List<Mode> all, AsBuiltFinding finding) {
    List<Mode> left =
        new ArrayList<>(
            all.stream()
                .filter(mode -> Math.hypot(mode.real(), mode.imag()) > ModeCount.NEUTRAL_RADIUS)
                .filter(mode -> mode.isUnder(finding.listedBelow()))
                .toList());
    if (left.size() != finding.modes().size()) {
      return Double.POSITIVE_INFINITY;
    }
    double largest = 0;
    for (ShapedMode found : finding.modes()) {
      Mode nearest =
          Collections.min(left, Comparator.comparingDouble(mode -> distance(mode, found.mode())));
      left.remove(nearest);
      largest = Math.max(largest, distance(nearest, found.mode()));
    }
    return largest;
  }

  private static double distance(Mode one, Mode other) {
    return Math.hypot(one.real() - other.real(), one.imag() - other.imag())
        / (1 + Math.hypot(one.real(), one.imag()));
  }
}
