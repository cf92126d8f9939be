package io.gridcert.grid.dynamics;

import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.Controller;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.model.Motion.Response;
import io.gridcert.core.model.Motion.Rest;
import io.gridcert.core.model.Port;
import io.gridcert.grid.newton.JacobianEntries;
import java.util.Arrays;
import java.util.List;

/** A device on the grid's base, and its place in the vector of unknowns: its states, then u. */
final class PlacedDevice {
  private static final double ROUNDING = 1e-9;

  final Device device;
  final DeviceKind kind;
  final Port port;
  final DeviceEquations behaviour;
  final int bus;
  final int first;
  final int states;
  final int input;

  /** The states that turn with the common frame, counted within the device. */
  final List<Integer> angles;

  /** The first of them in a device that forms the grid; −1 in any other. */
  final int angle;

  /** Whether the device pulls its angle toward a set-point, as KI and angle droop do. */
  final boolean holdsAngle;

  private final double baseMva;

  PlacedDevice(Device device, double baseMva, int bus, int first) {
    this.device = device;
    this.baseMva = baseMva;
    this.bus = bus;
    this.first = first;
    kind = device.kind();
    port = device.port();
    behaviour = DeviceEquations.of(device.modelOn(baseMva));
    var typical = new PhasorPoint(1, 0, device.ratingMva() / 2, 0);
    states = rest(typical).x().length;
    input = first + states;
    angles = behaviour.angleStates();
    angle = kind.formsGrid() && !angles.isEmpty() ? angles.get(0) : -1;
    holdsAngle = kind.formsGrid() && (angle < 0 || resistsTurning(typical));
  }

  boolean isSource() {
    return kind != DeviceKind.LOAD;
  }

  boolean isInfiniteBus() {
    return kind.formsGrid() && states == 0;
  }

  Rest rest(PhasorPoint point) {
    return behaviour.rest(
        point.v(),
        Math.toRadians(point.angleDeg()),
        point.pMw() / baseMva,
        point.qMvar() / baseMva);
  }

  /** Writes the rest state of this device-side point into the unknowns. */
  DeviceSetting restAt(PhasorPoint point, ControllerCoupling link, double[] unknowns) {
    Rest rest = rest(point);
    PortSignals signals = PortSignals.of(point, port, baseMva);
    System.arraycopy(rest.x(), 0, unknowns, first, states);
    unknowns[input] = signals.uRe();
    unknowns[input + 1] = signals.uIm();
    return new DeviceSetting(true, rest.setPoints(), link);
  }

  /** The controller of an index that is on the device's own base. */
  ControllerCoupling link(PassivityIndex index, PhasorPoint bias) {
    double turnRad = port == Port.VOLTAGE_IN ? device.portAngleRad() : -device.portAngleRad();
    return new ControllerCoupling(
        device.controllerOn(index, baseMva),
        Complex.polar(1, turnRad),
        PortSignals.of(bias, port, baseMva));
  }

  Response at(double[] unknowns, DeviceSetting setting) {
    return behaviour.at(
        Arrays.copyOfRange(unknowns, first, input),
        unknowns[input],
        unknowns[input + 1],
        setting.setPoints());
  }

  /** Four real numbers cannot say a turned controller, so that is made part of the device. */
  DeviceJacobian jacobian(Linearisation own, DeviceSetting setting) {
    ControllerCoupling link = setting.link();
    return link.isTurned()
        ? new DeviceJacobian(device.id(), bus, port, link.closedAround(own), Controller.NONE)
        : new DeviceJacobian(device.id(), bus, port, own, link.t());
  }

  /** Adds its part of {@link GridDae}'s Jacobian, in which u is the device's own input. */
  void addSlopes(JacobianEntries slopes, Response response, DeviceSetting setting) {
    new DeviceJacobian(device.id(), bus, port, response.jacobians(), setting.link().t())
        .addTo(slopes, first, setting.link().turn());
  }

  /** Linearised as if it rested at this device-side point. */
  DeviceJacobian jacobianAtRest(PhasorPoint point, ControllerCoupling link) {
    Rest rest = rest(point);
    PortSignals at = PortSignals.of(point, port, baseMva);
    Linearisation whole = behaviour.at(rest.x(), at.uRe(), at.uIm(), rest.setPoints()).jacobians();
    return jacobian(
        IdleStates.keeping(whole, IdleStates.others(whole, behaviour.blockStates())),
        new DeviceSetting(true, rest.setPoints(), link));
  }

  PortSignals signals(double[] unknowns, Response response) {
    return new PortSignals(unknowns[input], unknowns[input + 1], response.yRe(), response.yIm());
  }

  /** Turning the angles and u together changes f by A·e + B·(j·u). */
  private boolean resistsTurning(PhasorPoint point) {
    Rest rest = rest(point);
    PortSignals s = PortSignals.of(point, port, baseMva);
    Linearisation j = behaviour.at(rest.x(), s.uRe(), s.uIm(), rest.setPoints()).jacobians();
    for (int k = 0; k < states; k++) {
      int row = k;
      double own = angles.stream().mapToDouble(turned -> j.a().get(row, turned)).sum();
      double change = own - j.b().get(k, 0) * s.uIm() + j.b().get(k, 1) * s.uRe();
      if (Math.abs(change) > ROUNDING * (1 + Math.abs(own))) {
        return true;
      }
    }
    return false;
  }
}
