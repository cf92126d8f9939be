package io.gridcert.core.catalog;

import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.List;
import java.util.Map;

/** GENCLS: a voltage E of constant magnitude behind ra + j·xdp, at the rotor's angle. */
final class ClassicalGenerator implements ModelType {
  private static final Parameter XDP = Parameter.reactance("xdp", "transient reactance");

  @Override
  public String name() {
    return "classical-generator";
  }

  @Override
  public Port port() {
    return Port.VOLTAGE_IN;
  }

  @Override
  public DeviceKind kind() {
    return DeviceKind.MACHINE;
  }

  @Override
  public String summary() {
    return "A constant voltage behind an impedance. With no `D` and no governor it has no certificate.";
  }

  @Override
  public List<DyrLayout> dyr() {
    return List.of(
        Rotor.record("GENCLS", "H D", "5 2")
            .then(values -> values.set(XDP, values.unit().sourceX()))
            .onlyIf(record -> !hasNoInertia(record)));
  }

  static boolean hasNoInertia(Map<String, Double> record) {
    return record.getOrDefault(Rotor.H.name(), 0.0) == 0;
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Rotor.M, Rotor.H, Rotor.D, XDP, Rotor.RA, Rotor.TORQUE);
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    double ra = p.get(Rotor.RA);
    Equations eq = new Equations(port(), frequencyHz);
    Phasor restE =
        eq.terminal()
            .ownVoltage()
            .plus(eq.terminal().ownCurrent().times(Phasor.of(ra, p.get(XDP))));
    Rotor rotor = Rotor.declare(eq, "delta", restE.angleRad());
    Expr e = eq.setPoint("E0", restE.magnitude());
    Phasor current = rotor.currentFrom(eq, new Phasor(e, Expr.ZERO), ra, p.get(XDP));
    Expr pe = e.times(current.re());
    rotor.provide(eq, controls, current, pe);
    rotor.swing(eq, p, controls.mechanicalPower(eq, rotor.omega(), pe), pe);
    return eq.finish(rotor.output(current));
  }
}
