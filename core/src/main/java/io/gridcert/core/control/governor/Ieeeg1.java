package io.gridcert.core.control.governor;

import static io.gridcert.core.control.ControlSignal.MECHANICAL_POWER;
import static io.gridcert.core.control.ControlSignal.SPEED;
import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/**
 * A steam turbine of four stages. K1, K3, K5 and K7 are their shares on this machine's shaft.
 *
 * <pre>
 * T3·valve' = valve0 − K·w·(1 + s·T2)/(1 + s·T1) − valve
 * Pm = valve/(1 + s·T4) · (K1 + (K3 + (K5 + K7/(1 + s·T7))/(1 + s·T6))/(1 + s·T5))
 * </pre>
 */
@Internal
public final class Ieeeg1 extends StandardControl {
  private static final Parameter K = Parameter.gain("K", "1 over the droop");
  private static final Parameter T1 = Parameter.lag("T1", "governor lag");
  private static final Parameter T2 = Parameter.lag("T2", "governor lead");
  private static final Parameter T3 = Parameter.timeConstant("T3", "valve servo time constant");
  private static final Parameter UO =
      Parameter.of("Uo", "pu/s", "highest opening rate", ANY).optional();
  private static final Parameter UC =
      Parameter.of("Uc", "pu/s", "highest closing rate, below 0", ANY).optional();
  static final Parameter PMAX = Parameter.limit("PMAX", "highest valve position");
  static final Parameter PMIN = Parameter.limit("PMIN", "lowest valve position");
  private static final Parameter T4 = Parameter.lag("T4", "steam chest lag");
  private static final Parameter K1 = Parameter.of("K1", "share", "power of the first stage", ANY);
  private static final Parameter T5 = Parameter.lag("T5", "lag of the second stage").byDefault(0);
  private static final Parameter K3 =
      Parameter.of("K3", "share", "power of the second stage", ANY).byDefault(0);
  private static final Parameter T6 = Parameter.lag("T6", "lag of the third stage").byDefault(0);
  private static final Parameter K5 =
      Parameter.of("K5", "share", "power of the third stage", ANY).byDefault(0);
  private static final Parameter T7 = Parameter.lag("T7", "lag of the fourth stage").byDefault(0);
  private static final Parameter K7 =
      Parameter.of("K7", "share", "power of the fourth stage", ANY).byDefault(0);

  static final List<Parameter> PARAMETERS =
      List.of(K, T1, T2, T3, UO, UC, PMAX, PMIN, T4, K1, T5, K3, T6, K5, T7, K7);
  static final String EXAMPLE =
      "0 0 20 0.2 0.05 0.16 1 -1 1.2 0 0.27 0.3 0 6.8 0.25 0 0.5 0.3 0 0.4 0.15 0";

  public Ieeeg1() {
    super(
        "IEEEG1",
        "A steam turbine of four stages. A second shaft is not modelled.",
        EXAMPLE,
        PARAMETERS.toArray(Parameter[]::new));
  }

  @Override
  public DyrLayout dyr() {
    return withSecondShaft(super.dyr());
  }

  @Override
  public Expr draw(BlockDiagram d) {
    return turbine(d, valve(d, d.read(SPEED), restSteam(d), d.bounds(PMIN, PMAX)));
  }

  static DyrLayout withSecondShaft(DyrLayout own) {
    return own.withField("JBUS", "K")
        .withField("JID", "K")
        .withField("K2", "T5")
        .withField("K4", "T6")
        .withField("K6", "T7")
        .withFieldAfter("K8", "K7")
        .then(
            values -> {
              if (values.get("JBUS") != 0) {
                values.simplify(
                    own.model() + "'s second shaft, which drives another unit, is left out.");
              }
            });
  }

  static Expr restSteam(BlockDiagram d) {
    double shares = d.get(K1) + d.get(K3) + d.get(K5) + d.get(K7);
    if (!(shares > 0)) {
      throw new InputException(
          "parameters K1, K3, K5 and K7 sum to " + shares + "; make them sum to 1");
    }
    return d.powerSetPoint("P0", d.expected(MECHANICAL_POWER)).over(shares);
  }

  static Expr valve(BlockDiagram d, Expr speed, Expr restValue, Bounds travel) {
    Expr order = restValue.minus(d.leadLag("leadLag", speed.times(d.get(K)), T2, T1));
    return d.servo("valve", order, T3, d.bounds(UC, UO), travel);
  }

  static Expr turbine(BlockDiagram d, Expr steam) {
    Expr first = d.lag("stage1", steam, T4);
    Expr second = d.lag("stage2", first, T5);
    Expr third = d.lag("stage3", second, T6);
    Expr fourth = d.lag("stage4", third, T7);
    return d.output(
        MECHANICAL_POWER,
        first
            .times(d.get(K1))
            .plus(second.times(d.get(K3)))
            .plus(third.times(d.get(K5)))
            .plus(fourth.times(d.get(K7))));
  }
}
