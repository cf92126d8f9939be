package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.model.Linearisation;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A device's admittance in the states z with x = S·Q·z, where the diagonal S balances it and the
 * orthogonal Q makes its state matrix H upper Hessenberg. Its response at one s then costs n², and,
 * unlike a sum over its poles, stays exact when two time constants are equal. Immutable.
 */
final class HessenbergDevice {
  final int states;
  final DMatrixRMaj h;
  final DMatrixRMaj b;
  final DMatrixRMaj c;
  private final DMatrixRMaj q;
  private final double[] scales;

  /** The admittance has at least one state. */
  HessenbergDevice(Linearisation admittance) {
    int n = admittance.states();
    states = n;
    var whole = new DMatrixRMaj(n + 2, n + 2);
    CommonOps_DDRM.insert(admittance.a(), whole, 0, 0);
    CommonOps_DDRM.insert(admittance.b(), whole, 0, n);
    CommonOps_DDRM.insert(admittance.c(), whole, n, 0);
    if (MatrixFeatures_DDRM.hasUncountable(whole)) {
      throw new CountFailedException("a device's linear model is not finite");
    }
    scales = MatrixBalancing.inPlace(whole, n);
    var decomposition = new HessenbergSimilarDecomposition_DDRM(n);
    decomposition.decompose(CommonOps_DDRM.extract(whole, 0, n, 0, n));
    h = decomposition.getH(null);
    q = decomposition.getQ(null);
    b = CommonOps_DDRM.multTransA(q, CommonOps_DDRM.extract(whole, 0, n, n, n + 2), null);
    c = CommonOps_DDRM.mult(CommonOps_DDRM.extract(whole, n, n + 2, 0, n), q, null);
  }

  List<Complex> poles() {
    var decomposition = DecompositionFactory_DDRM.eig(states, false, false);
    if (!decomposition.decompose(h.copy())) {
      throw new CountFailedException("a device's own eigenvalues do not converge");
    }
    List<Complex> poles = new ArrayList<>();
    for (int i = 0; i < states; i++) {
      Complex_F64 pole = decomposition.getEigenvalue(i);
      poles.add(new Complex(pole.real, pole.imaginary));
    }
    return poles;
  }

  /**
   * The entry for one of the model's own states, of a right vector z that starts at {@code first}.
   */
  Complex rightEntry(int state, double[] z, int first) {
    return ComplexVectors.rowTimes(q, state, z, first).times(scales[state]);
  }

  /** The same of a left vector, which transforms by S⁻¹·Q. */
  Complex leftEntry(int state, double[] z, int first) {
    return ComplexVectors.rowTimes(q, state, z, first).times(1 / scales[state]);
  }
}
