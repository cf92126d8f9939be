package io.gridcert.offline.kyp;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.eig.WatchedDoubleStepQRDecomposition_DDRM;

/** The eigenvalues of one device's state matrix. */
public final class Poles {
  /** A decay rate in 1/s below which a pole is on the axis, seen through rounding. */
  public static final double MARGINAL = 1e-9;

  private Poles() {}

  /** Empty if they cannot be computed. */
  public static List<Complex_F64> of(DMatrixRMaj a) {
    if (MatrixFeatures_DDRM.hasUncountable(a)) {
      return List.of();
    }
    // The QR iteration now and then stalls; the transpose sends it along another path.
    List<Complex_F64> poles = eigenvalues(a.copy());
    return poles.isEmpty() ? eigenvalues(CommonOps_DDRM.transpose(a, null)) : poles;
  }

  public static boolean areStable(List<Complex_F64> poles) {
    return !poles.isEmpty() && poles.stream().allMatch(pole -> pole.real < -MARGINAL);
  }

  private static List<Complex_F64> eigenvalues(DMatrixRMaj a) {
    var qr = new WatchedDoubleStepQRDecomposition_DDRM(false);
    return qr.decompose(a)
        ? IntStream.range(0, a.numRows).mapToObj(qr::getEigenvalue).toList()
        : List.of();
  }
}
