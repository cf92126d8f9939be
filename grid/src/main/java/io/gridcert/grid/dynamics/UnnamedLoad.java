package io.gridcert.grid.dynamics;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.model.Motion.Response;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.model.ZipLoad.Shares;
import io.gridcert.grid.network.Demand;
import org.ejml.data.DMatrixRMaj;

/**
 * The load at a bus that no device names, in per unit.
 *
 * @param g with b, the admittance that would draw it at the solved voltage v
 * @param shares of the load at that voltage
 */
record UnnamedLoad(double g, double b, double v, ZipLoad shares) {

  static UnnamedLoad of(NetworkModel.Bus bus, double baseMva, ZipLoad shares) {
    double squared = bus.v() * bus.v();
    return new UnnamedLoad(
        bus.loadMw() / baseMva / squared, -bus.loadMvar() / baseMva / squared, bus.v(), shares);
  }

  UnnamedLoad times(double factor) {
    return new UnnamedLoad(g * factor, b * factor, v, shares);
  }

  boolean isNone() {
    return g == 0 && b == 0;
  }

  /** Whether its current is g + jb times its voltage, at every voltage. */
  boolean isLinear() {
    return isNone() || shares.equals(ZipLoad.IMPEDANCE);
  }

  Demand demand() {
    return new Demand(parts(shares.active(), g), parts(shares.reactive(), -b));
  }

  /** The current that it draws at a voltage other than 0, and its derivatives. */
  Response at(double vRe, double vIm) {
    var zip = new ZipLoad(inPerUnit(shares.active()), inPerUnit(shares.reactive()));
    return new DeviceEquations.StaticZipLoad(zip).at(new double[0], vRe, vIm, new double[] {-g, b});
  }

  /** The 2×2 derivative of its current by its voltage. */
  DMatrixRMaj jacobian(double vRe, double vIm) {
    return isLinear() ? new DMatrixRMaj(2, 2, true, g, -b, b, g) : at(vRe, vIm).jacobians().d();
  }

  private Demand.Parts parts(Shares own, double admittance) {
    Shares each = inPerUnit(own);
    return new Demand.Parts(admittance * each.z(), admittance * each.i(), admittance * each.p());
  }

  /** A unit admittance draws v²·(z·(V/v)² + i·V/v + p), which is z·V² + i·v·V + p·v². */
  private Shares inPerUnit(Shares own) {
    return new Shares(own.z(), own.i() * v, own.p() * v * v);
  }
}
