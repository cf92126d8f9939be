package io.gridcert.offline.kyp;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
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
  @Internal
  public static List<Complex> eigenvalues(DMatrixRMaj a) {
    if (MatrixFeatures_DDRM.hasUncountable(a)) {
      return List.of();
    }
    // The QR iteration now and then stalls; the transpose sends it along another path.
    List<Complex> poles = byQr(a.copy());
    return poles.isEmpty() ? byQr(CommonOps_DDRM.transpose(a, null)) : poles;
  }

  @Internal
  public static boolean allDecay(List<Complex> poles) {
    return !poles.isEmpty() && poles.stream().allMatch(pole -> pole.re() < -MARGINAL);
  }

  /** As {@link #eigenvalues}, in EJML's type. */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static List<Complex_F64> of(DMatrixRMaj a) {
    return eigenvalues(a).stream().map(pole -> new Complex_F64(pole.re(), pole.im())).toList();
  }

  /** As {@link #allDecay}, in EJML's type. */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static boolean areStable(List<Complex_F64> poles) {
    return allDecay(poles.stream().map(Poles::converted).toList());
  }

  private static Complex converted(Complex_F64 value) {
    return new Complex(value.real, value.imaginary);
  }

  private static List<Complex> byQr(DMatrixRMaj a) {
    var qr = new WatchedDoubleStepQRDecomposition_DDRM(false);
    return qr.decompose(a)
        ? IntStream.range(0, a.numRows).mapToObj(qr::getEigenvalue).map(Poles::converted).toList()
        : List.of();
  }
}
