package io.gridcert.grid.dynamics;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.Controller;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.model.Port;
import io.gridcert.grid.newton.JacobianEntries;
import org.ejml.data.DMatrixRMaj;

/**
 * A running device, linearised in the common frame and on the grid's base.
 *
 * <pre>
 * x' = A·x + B·u      y = C·x + D·u      so y = G(s)·u with G(s) = C(sI − A)⁻¹B + D
 * At its terminal the input is (a + b·G)·u and the output (c + d·G)·u, with its controller's a to d.
 * </pre>
 *
 * Of those two, one is its bus's voltage and the other the current that it draws, as its port says.
 *
 * @param bus its place in the network's list
 * @param own A, B, C and D, inside any controller
 * @param controller {@link Controller#NONE} if none is in service, or if it works in turned ports.
 *     Then {@code own} is the device and its controller as one system
 */
@Internal
public record DeviceJacobian(
    String id, int bus, Port port, Linearisation own, Controller controller) {
  public int states() {
    return own.states();
  }

  /** Adds its part of {@link GridDae}'s Jacobian, with its states from {@code first} and then u. */
  void addTo(JacobianEntries jacobian, int first) {
    addTo(jacobian, first, Complex.ONE);
  }

  /** The same, with the controller turned as {@link ControllerCoupling} says. */
  void addTo(JacobianEntries jacobian, int first, Complex turn) {
    int input = first + states();
    for (int row = 0; row < states(); row++) {
      for (int column = 0; column < states(); column++) {
        jacobian.add(first + row, first + column, own.a().get(row, column));
      }
      jacobian.add(first + row, input, own.b().get(row, 0));
      jacobian.add(first + row, input + 1, own.b().get(row, 1));
    }
    jacobian.add(input, 2 * bus, -1);
    jacobian.add(input + 1, 2 * bus + 1, -1);
    boolean voltageIn = port == Port.VOLTAGE_IN;
    addMixture(
        jacobian,
        first,
        voltageIn ? input : 2 * bus,
        new Complex(controller.a(), 0),
        turn.times(controller.b()));
    addMixture(
        jacobian,
        first,
        voltageIn ? 2 * bus : input,
        turn.conjugate().times(controller.c()),
        new Complex(controller.d(), 0));
  }

  /** The derivatives of ofU·u + ofY·y, into two rows. */
  private void addMixture(
      JacobianEntries jacobian, int first, int firstRow, Complex ofU, Complex ofY) {
    int input = first + states();
    for (int part = 0; part < 2; part++) {
      for (int column = 0; column < states(); column++) {
        jacobian.add(firstRow + part, first + column, times(ofY, own.c(), part, column));
      }
      jacobian.add(firstRow + part, input, times(ofY, own.d(), part, 0));
      jacobian.add(firstRow + part, input + 1, times(ofY, own.d(), part, 1));
      jacobian.add(firstRow + part, input + part, ofU.re());
      jacobian.add(firstRow + part, input + 1 - part, part == 0 ? -ofU.im() : ofU.im());
    }
  }

  /** The real (0) or imaginary (1) part of a factor times a column, read as a complex number. */
  private static double times(Complex factor, DMatrixRMaj rows, int part, int column) {
    double other = factor.im() * rows.get(1 - part, column);
    return factor.re() * rows.get(part, column) + (part == 0 ? -other : other);
  }
}
