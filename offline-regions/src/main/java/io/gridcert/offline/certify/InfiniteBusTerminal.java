package io.gridcert.offline.certify;

import io.gridcert.core.bundle.NetworkBookings.TerminalRole;
import io.gridcert.core.bundle.TerminalBooking;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.Device;
import io.gridcert.core.model.DynamicModel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.ejml.data.DMatrixRMaj;

/**
 * What an infinite bus is to the network's matrix.
 *
 * <pre>
 * Its source cannot deviate, so −I = V/Z and VᵀJ = Re(e^(jφ)/Z)·|V|², with no stored energy.
 * With Z = 0 its bus's voltage cannot deviate either.
 * </pre>
 *
 * @param turnedImpedance Z·e^(−jφ), on the device's {@code baseMva}
 */
record InfiniteBusTerminal(Complex turnedImpedance) {
  static InfiniteBusTerminal of(Device device) {
    var model = (DynamicModel) device.modelOn(device.baseMva());
    DMatrixRMaj d = model.turnedBy(device.portAngleRad()).linearise(1, 0, 0).d();
    return new InfiniteBusTerminal(new Complex(d.get(0, 0), d.get(1, 0)));
  }

  TerminalRole role() {
    return isStiff() ? TerminalRole.FIXED_VOLTAGE : TerminalRole.GRID;
  }

  /** Rounded down, so that it never lends more than it has. */
  TerminalBooking booking() {
    double size = turnedImpedance.magnitude();
    double lent = isStiff() ? 0 : Math.min(Double.MAX_VALUE, turnedImpedance.re() / size / size);
    return new TerminalBooking(
        new BigDecimal(lent).round(new MathContext(4, RoundingMode.FLOOR)).doubleValue(), false);
  }

  private boolean isStiff() {
    return turnedImpedance.magnitude() == 0;
  }
}
