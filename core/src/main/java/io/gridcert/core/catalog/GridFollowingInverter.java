package io.gridcert.core.catalog;

import static io.gridcert.core.control.ControlSignal.ACTIVE_CURRENT;
import static io.gridcert.core.control.ControlSignal.REACTIVE_CURRENT;
import static io.gridcert.core.control.ControlSignal.VOLTAGE;

import io.gridcert.core.control.DeviceWiring;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.List;

/** I = (Ip − j·Iq)·V/|V|: its converter's two currents, in step with the terminal voltage. */
final class GridFollowingInverter implements ModelType {
  @Override
  public String name() {
    return "grid-following-inverter";
  }

  @Override
  public Port port() {
    return Port.VOLTAGE_IN;
  }

  @Override
  public DeviceKind kind() {
    return DeviceKind.GRID_FOLLOWING;
  }

  @Override
  public String summary() {
    return "Wind, solar or storage plant that follows the voltage's angle at once. It has no parameters of its own, and needs a `converter`. The `electricalControl` orders the converter's currents, and the `plantControl` gives that its references. With `REECA1`, a wind turbine adds a `driveTrain`, `aerodynamics`, `pitchControl` and `torqueControl`.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of();
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    Equations eq = new Equations(port(), frequencyHz);
    DeviceWiring wiring = controls.wiring(eq);
    if (!wiring.isDriven(ACTIVE_CURRENT)) {
      throw new InputException("model " + name() + " needs a 'converter'; add one, such as REGCA1");
    }
    Phasor rest = eq.terminal().ownCurrent();
    wiring.expect(ACTIVE_CURRENT, rest.re());
    wiring.expect(REACTIVE_CURRENT, rest.im().negated());
    var current = new Phasor(wiring.read(ACTIVE_CURRENT), wiring.read(REACTIVE_CURRENT).negated());
    return eq.finish(
        current.times(eq.input()).times(Expr.ONE.over(wiring.read(VOLTAGE))).negated());
  }
}
