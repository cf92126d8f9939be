package io.gridcert.core.catalog;

import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.List;

/**
 * CSVGN1: a fixed capacitor, and a reactor of the device's MVA base whose share y is controlled.
 *
 * <pre>
 * y = K·(|V| − V0)·(1 + s·T1)(1 + s·T2)/((1 + s·T3)(1 + s·T4)(1 + s·T5))        B = CBASE − y
 * </pre>
 *
 * Any active power is taken as a fixed conductance.
 */
final class StaticVarCompensator implements ModelType {
  private static final Parameter K = Parameter.of("K", "pu", "gain", POSITIVE);
  private static final Parameter T1 = Parameter.lag("T1", "first lead").byDefault(0);
  private static final Parameter T2 = Parameter.lag("T2", "second lead").byDefault(0);
  private static final Parameter T3 = Parameter.lag("T3", "first lag");
  private static final Parameter T4 = Parameter.lag("T4", "second lag").byDefault(0);
  private static final Parameter T5 = Parameter.lag("T5", "thyristor lag");
  private static final Parameter RMIN =
      Parameter.of("RMIN", "Mvar", "least reactive power of the reactor", NOT_NEGATIVE)
          .byDefault(0);
  private static final Parameter VMAX = Parameter.limit("VMAX", "highest regulator output");
  private static final Parameter VMIN = Parameter.limit("VMIN", "lowest regulator output");
  private static final Parameter CBASE =
      Parameter.of("CBASE", "Mvar", "reactive power of the capacitor", NOT_NEGATIVE).byDefault(0);

  @Override
  public String name() {
    return "static-var-compensator";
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
    return "A fixed capacitor and a thyristor-controlled reactor, whose size is `baseMva`.";
  }

  @Override
  public List<DyrLayout> dyr() {
    return List.of(DyrLayout.of("CSVGN1", parameters(), "20 0.02 0.5 0.15 1 0.01 0 1 0 60"));
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(K, T1, T2, T3, T4, T5, RMIN, VMAX, VMIN, CBASE);
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    Equations eq = new Equations(port(), frequencyHz);
    var d = new BlockDiagram(eq, p, controls.wiring(eq));
    Expr squared = eq.terminal().v().squared();
    Expr y0 =
        d.constant(eq.terminal().q().over(squared).over(-p.baseRatio()).plus(p.perUnit(CBASE)));
    Expr error = d.read(VOLTAGE).minus(d.setPoint("V0", d.read(VOLTAGE)));
    Expr shaped = d.leadLag("leadLag2", d.leadLag("leadLag1", error, T1, T3), T2, T4);
    Expr order = d.clamp(y0.plus(shaped.times(p.get(K))), d.bounds(VMIN, VMAX));
    var reactor =
        new Bounds(
            new Bounds.Bound(RMIN.name(), Expr.of(p.perUnit(RMIN))),
            new Bounds.Bound("full conduction", Expr.ONE));
    Expr b = d.lag("y", order, T5, reactor).negated().plus(p.perUnit(CBASE)).times(p.baseRatio());
    return eq.finish(
        eq.input().times(new Phasor(d.constant(eq.terminal().p().over(squared).negated()), b)));
  }
}
