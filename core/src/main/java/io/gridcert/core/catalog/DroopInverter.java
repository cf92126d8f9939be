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

/**
 * An inverter with angle droop.
 *
 * <pre>
 * tau1·θ' = θ0 − θ − d1·(P − P0)
 * tau2·V' = V0 − V − d2·(Q − Q0)
 * </pre>
 */
final class DroopInverter implements ModelType {
  private static final Parameter TAU1 = Parameter.timeConstant("tau1", "angle time constant");
  private static final Parameter TAU2 = Parameter.timeConstant("tau2", "voltage time constant");
  private static final Parameter D1 =
      Parameter.of("d1", "rad/pu", "angle droop", POSITIVE).scaledAs(IMPEDANCE);
  private static final Parameter D2 =
      Parameter.of("d2", "pu", "voltage droop", POSITIVE).scaledAs(IMPEDANCE);

  @Override
  public String name() {
    return "droop-inverter";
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
    return "A grid-forming inverter with angle and voltage droop.";
  }

  @Override
  public Map<String, Double> example() {
    return Map.of("tau1", 0.1, "tau2", 0.1, "d1", 0.1, "d2", 0.1);
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(TAU1, TAU2, D1, D2);
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    Equations eq = new Equations(port(), frequencyHz);
    Expr theta = eq.angle("theta", Expr.ZERO);
    Expr v = eq.state("V", eq.terminal().v());
    Phasor voltage = Phasor.polar(v, theta);
    Phasor power = voltage.times(eq.input().negated().conjugate());
    Expr extraP = power.re().minus(eq.setPoint("P0", power.re()));
    Expr extraQ = power.im().minus(eq.setPoint("Q0", power.im()));
    eq.rate(
        p.get(TAU1),
        theta,
        eq.setPoint("angle0", theta).minus(theta).minus(extraP.times(p.get(D1))));
    eq.rate(p.get(TAU2), v, eq.setPoint("V0", v).minus(v).minus(extraQ.times(p.get(D2))));
    return eq.finish(voltage);
  }
}
