package io.gridcert.core.catalog;

import static io.gridcert.core.model.Parameter.Range.POSITIVE;
import static io.gridcert.core.model.Parameter.Scaling.IMPEDANCE;

import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.List;
import java.util.Map;

/** A virtual synchronous generator: a swing equation in θ, and T·V' = KQ·(Q0 − Q)/V. */
final class VsgInverter implements ModelType {
  private static final Parameter KQ =
      Parameter.of("KQ", "pu", "reactive power gain", POSITIVE).scaledAs(IMPEDANCE);
  private static final Parameter T = Parameter.timeConstant("T", "voltage time constant");

  @Override
  public String name() {
    return "vsg-inverter";
  }

  @Override
  public Port port() {
    return Port.CURRENT_IN;
  }

  @Override
  public DeviceKind kind() {
    return DeviceKind.GRID_FORMING_INVERTER;
  }

  @Override
  public String summary() {
    return "A virtual synchronous generator.";
  }

  @Override
  public Map<String, Double> example() {
    return Map.of("H", 4.0, "D", 0.3, "KQ", 0.1, "KI", 2.0, "T", 0.5);
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Rotor.M, Rotor.H, Rotor.D, KQ, Rotor.KI, T);
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    Equations eq = new Equations(port(), frequencyHz);
    Rotor rotor = Rotor.declare(eq, "theta", Expr.ZERO);
    Expr v = eq.state("V", eq.terminal().v());
    Phasor voltage = Phasor.polar(v, rotor.angle());
    Phasor power = voltage.times(eq.input().negated().conjugate());
    rotor.swing(eq, p, eq.setPoint("P0", power.re()), power.re());
    eq.rate(p.get(T), v, eq.setPoint("Q0", power.im()).minus(power.im()).times(p.get(KQ)).over(v));
    return eq.finish(voltage);
  }
}
