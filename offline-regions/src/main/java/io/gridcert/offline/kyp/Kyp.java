package io.gridcert.offline.kyp;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.model.Linearisation;
import java.util.List;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The exact limit of any certificate at one point.
 *
 * <pre>
 * Let Φ(G, ρ) = min over ω of λmin((G + Gᴴ)/2 − ρ·GᴴG).
 * For ρ ≥ 0, some P exists iff A is Hurwitz and σ &lt; Φ(G, ρ).
 * For ρ &lt; 0, G may be unstable. Close the loop u = w − k·y with k = −2ρ, so H = G·(I + kG)⁻¹.
 * Completing the square gives Φ(G, ρ) = −s/(1 + 2ks) with s = −Φ(H, |ρ|),
 * and some P exists iff H is stable and σ &lt; Φ(G, ρ).
 * </pre>
 *
 * So only stable systems are swept, and no pole lies on the axis. We call s the <em>shortage</em>.
 * At ρ = 0 it is the gain that the point needs. It grows without bound as σρ nears 1/4, which makes
 * it the right scale on which to leave slack.
 */
public final class Kyp {
  private Kyp() {}

  /** The supremum of σ, or none if there is no certificate below σρ = 1/4. */
  public static OptionalDouble bestSigma(Linearisation system, double rho) {
    double shortage = shortage(system, rho);
    return Double.isFinite(shortage)
        ? OptionalDouble.of(sigma(shortage, rho))
        : OptionalDouble.empty();
  }

  /** The shortage at this ρ; infinite where nothing can be proved. */
  public static double shortage(Linearisation system, double rho) {
    Linearisation loop = closeLoop(system, rho);
    List<Complex> poles = Poles.eigenvalues(loop.a());
    if (!Poles.allDecay(poles)) {
      return Double.POSITIVE_INFINITY;
    }
    var response = new FrequencyResponse(loop);
    double least = FrequencySweep.minimum(omega -> response.passivity(omega, Math.abs(rho)), poles);
    return Double.isNaN(least) ? Double.POSITIVE_INFINITY : -least;
  }

  /** An index can prove the points whose shortage is below this. */
  public static double allowance(PassivityIndex index) {
    return -index.sigma() / (1 + 2 * feedback(index.rho()) * index.sigma());
  }

  /** The σ whose allowance is this shortage. */
  public static double sigma(double shortage, double rho) {
    return -shortage / (1 + 2 * feedback(rho) * shortage);
  }

  /** A shortage made larger by this share of its size. */
  public static double withSlack(double shortage, double share) {
    return shortage + share * Math.abs(shortage);
  }

  /** The system H from w to y. With E = (I + kD)⁻¹, it is (A − kBEC, BE, EC, ED). */
  public static Linearisation closeLoop(Linearisation system, double rho) {
    double k = feedback(rho);
    if (k == 0) {
      return system;
    }
    DMatrixRMaj d = system.d();
    double[][] adjugate = {
      {1 + k * d.get(1, 1), -k * d.get(0, 1)}, {-k * d.get(1, 0), 1 + k * d.get(0, 0)}
    };
    var e = new DMatrixRMaj(adjugate);
    CommonOps_DDRM.divide(e, adjugate[0][0] * adjugate[1][1] - adjugate[0][1] * adjugate[1][0]);
    DMatrixRMaj be = CommonOps_DDRM.mult(system.b(), e, null);
    DMatrixRMaj a = system.a().copy();
    CommonOps_DDRM.multAdd(-k, be, system.c(), a);
    return new Linearisation(
        a, be, CommonOps_DDRM.mult(e, system.c(), null), CommonOps_DDRM.mult(e, d, null));
  }

  private static double feedback(double rho) {
    return Math.max(0, -2 * rho);
  }
}
