package io.gridcert.grid.dynamics;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.Controller;
import io.gridcert.core.model.Linearisation;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What stands between a device and its bus: (ũ, ỹ) = T·((u, y) − bias) + bias, in turned ports.
 * Turned back, the terminal's input is a·u + b·turn·y, and its output c·conj(turn)·u + d·y.
 *
 * @param turn e^(jφ) if y is the current, and e^(−jφ) if u is
 */
record ControllerCoupling(Controller t, Complex turn, PortSignals bias) {
  static final ControllerCoupling DIRECT =
      new ControllerCoupling(Controller.NONE, Complex.ONE, new PortSignals(0, 0, 0, 0));

  PortSignals toTerminal(PortSignals device) {
    var u = new Complex(device.uRe() - bias.uRe(), device.uIm() - bias.uIm());
    var y = new Complex(device.yRe() - bias.yRe(), device.yIm() - bias.yIm());
    Complex turnedY = y.times(turn);
    Complex turnedU = u.times(turn.conjugate());
    return new PortSignals(
        bias.uRe() + t.a() * u.re() + t.b() * turnedY.re(),
        bias.uIm() + t.a() * u.im() + t.b() * turnedY.im(),
        bias.yRe() + t.c() * turnedU.re() + t.d() * y.re(),
        bias.yIm() + t.c() * turnedU.im() + t.d() * y.im());
  }

  ControllerCoupling biasedAt(PortSignals other) {
    return isDirect() ? this : new ControllerCoupling(t, turn, other);
  }

  boolean isDirect() {
    return t.equals(Controller.NONE);
  }

  boolean isTurned() {
    return turn.im() != 0 && !isDirect();
  }

  /**
   * The device and its controller as one system, from ũ to ỹ. With R the turn as a matrix:
   *
   * <pre>
   * u = E·(ũ − b·R·C·x)   with E = (a·I + b·R·D)⁻¹,   and   ỹ = d·C·x + (c·Rᵀ + d·D)·u
   * </pre>
   */
  Linearisation closedAround(Linearisation own) {
    var r = new DMatrixRMaj(2, 2, true, turn.re(), -turn.im(), turn.im(), turn.re());
    DMatrixRMaj e = CommonOps_DDRM.diag(t.a(), t.a());
    CommonOps_DDRM.multAdd(t.b(), r, own.d(), e);
    CommonOps_DDRM.invert(e);
    DMatrixRMaj fromStates = times(times(e, r), own.c());
    CommonOps_DDRM.scale(-t.b(), fromStates);
    DMatrixRMaj fromInput =
        CommonOps_DDRM.add(
            t.c(), CommonOps_DDRM.transpose(r, null), t.d(), own.d(), r.createLike());
    DMatrixRMaj a = times(own.b(), fromStates);
    CommonOps_DDRM.addEquals(a, own.a());
    DMatrixRMaj c = times(fromInput, fromStates);
    CommonOps_DDRM.addEquals(c, t.d(), own.c());
    return new Linearisation(a, times(own.b(), e), c, times(fromInput, e));
  }

  private static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.mult(left, right, null);
  }
}
