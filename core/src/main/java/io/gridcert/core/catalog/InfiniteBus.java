package io.gridcert.core.catalog;

import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Scaling.IMPEDANCE;

import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Phasor;
import java.util.List;

/** V = E − (ra + j·xdp)·I, with E fixed in the common frame. */
final class InfiniteBus implements ModelType {
  private static final Parameter XDP =
      Parameter.of("xdp", "pu", "reactance", NOT_NEGATIVE).scaledAs(IMPEDANCE).byDefault(0);

  @Override
  public String name() {
    return "infinite-bus";
  }

  @Override
  public Port port() {
    return Port.CURRENT_IN;
  }

  @Override
  public DeviceKind kind() {
    return DeviceKind.INFINITE_BUS;
  }

  @Override
  public String summary() {
    return "A fixed voltage behind an impedance, which stands for a far larger grid. It is a `GENCLS` record whose H is 0.";
  }

  @Override
  public List<DyrLayout> dyr() {
    return List.of(
        Rotor.record("GENCLS", "H D", "0 0")
            .then(values -> values.set(XDP, values.unit().sourceX()))
            .onlyIf(ClassicalGenerator::hasNoInertia));
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(XDP, Rotor.RA);
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    Equations eq = new Equations(port(), frequencyHz);
    Phasor impedance = Phasor.of(p.get(Rotor.RA), p.get(XDP));
    Phasor restE = eq.terminal().ownVoltage().plus(eq.terminal().ownCurrent().times(impedance));
    Phasor e =
        Phasor.polar(
            eq.setPoint("V0", restE.magnitude()),
            eq.setPoint("angle0", eq.terminal().angleRad().plus(restE.angleRad())));
    return eq.finish(e.plus(eq.input().times(impedance)));
  }
}
