package io.gridcert.grid.count;

import io.gridcert.core.device.Controller;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.model.Port;
import io.gridcert.grid.dynamics.DeviceJacobian;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * A device and its controller as one admittance: a voltage e goes in, and the current i that it
 * draws comes out.
 *
 * <pre>
 * Its terminal has v = Vu·u + Vx·x and i = Iu·u + Ix·x. Let e = v + r·i = Eu·u + Ex·x. Then
 *   u = Eu⁻¹(e − Ex·x)    x' = (A − B·Eu⁻¹·Ex)·x + B·Eu⁻¹·e    i = (Ix − Iu·Eu⁻¹·Ex)·x + Iu·Eu⁻¹·e
 * </pre>
 *
 * A machine has r = 0. A voltage source, such as an inverter, has Vu = 0 and so needs an r: it gets
 * a node of its own for e, joined to its bus by the resistance −r. That changes no eigenvalue, and
 * leaves s on the diagonal of the grid's matrix alone.
 */
final class DeviceAdmittance {
  /** A device whose own admittance is larger than this is taken for a voltage source. */
  private static final double MOST_ADMITTANCE = 1e6;

  private DeviceAdmittance() {}

  /** Whether the device can take its bus's voltage as its input, with r = 0. */
  static boolean takesVoltage(DeviceJacobian device) {
    DMatrixRMaj voltage = feedThrough(device, mixture(device, 1, 0));
    double size = NormOps_DDRM.normF(voltage);
    double smallest = Math.abs(CommonOps_DDRM.det(voltage)) / size;
    return smallest * MOST_ADMITTANCE
        > Math.max(size, NormOps_DDRM.normF(feedThrough(device, mixture(device, 0, 1))));
  }

  static Linearisation of(DeviceJacobian device, double resistance) {
    Linearisation own = device.own();
    PortMixture input = mixture(device, 1, resistance);
    PortMixture current = mixture(device, 0, 1);
    DMatrixRMaj inverse = feedThrough(device, input);
    if (!CommonOps_DDRM.invert(inverse)) {
      inverse.fill(Double.NaN);
    }
    DMatrixRMaj d = CommonOps_DDRM.mult(feedThrough(device, current), inverse, null);
    if (own.states() == 0) {
      return new Linearisation(own.a(), own.b(), own.c(), d);
    }
    DMatrixRMaj b = CommonOps_DDRM.mult(own.b(), inverse, null);
    DMatrixRMaj a = own.a().copy();
    CommonOps_DDRM.multAdd(-input.ofY(), b, own.c(), a);
    DMatrixRMaj c = own.c().copy();
    CommonOps_DDRM.scale(current.ofY(), c);
    CommonOps_DDRM.multAdd(-input.ofY(), d, own.c(), c);
    return new Linearisation(a, b, c, d);
  }

  /** A signal at the terminal, as ofU·u + ofY·y. */
  private record PortMixture(double ofU, double ofY) {}

  private static PortMixture mixture(DeviceJacobian device, double ofVoltage, double ofCurrent) {
    Controller t = device.controller();
    boolean voltageIn = device.port() == Port.VOLTAGE_IN;
    double ofInput = voltageIn ? ofVoltage : ofCurrent;
    double ofOutput = voltageIn ? ofCurrent : ofVoltage;
    return new PortMixture(ofInput * t.a() + ofOutput * t.c(), ofInput * t.b() + ofOutput * t.d());
  }

  private static DMatrixRMaj feedThrough(DeviceJacobian device, PortMixture signal) {
    return CommonOps_DDRM.add(
        signal.ofU(), CommonOps_DDRM.identity(2), signal.ofY(), device.own().d(), null);
  }
}
