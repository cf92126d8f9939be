package io.gridcert.core.control.governor;

import static io.gridcert.core.control.ControlSignal.SPEED;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.PiecewiseLinear;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@link Ieeeg1} with a deadband on speed, and a curve from valve position to steam. */
@Internal
public final class Wsieg1 extends StandardControl {
  private static final Parameter DB1 = Parameter.gain("db1", "deadband on speed").byDefault(0);
  private static final Parameter IBLOCK =
      Parameter.code(
              "IBLOCK",
              "a limit of 0 is the dispatch itself: none (0), PMIN (1), PMAX (2), both (3)")
          .byDefault(0);
  private static final List<Parameter> CURVE =
      PiecewiseLinear.points(5, "GV", "valve position", "PGV", "steam");

  public Wsieg1() {
    super(
        "WSIEG1",
        "`IEEEG1` with a deadband and a valve curve. A second shaft and the valve's backlash are not modelled.",
        Ieeeg1.EXAMPLE + " 0 0 0 0 0 0.3 0.42 0.5 0.71 0.8 0.93 1.2 1.2 0",
        Stream.of(Ieeeg1.PARAMETERS, List.of(DB1), CURVE, List.of(IBLOCK))
            .flatMap(List::stream)
            .toArray(Parameter[]::new));
  }

  @Override
  public DyrLayout dyr() {
    return Ieeeg1.withSecondShaft(super.dyr().withField("err", "GV1").withField("db2", "GV1"))
        .then(
            values -> {
              if (values.get("db2") != 0) {
                values.simplify("WSIEG1's backlash (db2) is left out.");
              }
              if (values.get("err") != 0) {
                values.remark(
                    "The deadband's hysteresis (err) is left out; small disturbances never reach it.");
              }
            });
  }

  @Override
  public Expr draw(BlockDiagram d) {
    PiecewiseLinear curve = PiecewiseLinear.of(d.values(), CURVE);
    Expr steam0 = Ieeeg1.restSteam(d);
    Expr valve0 = curve.isBlank() ? steam0 : through(rising(curve.ys()), curve.xs(), steam0);
    Expr speed = d.deadband(d.read(SPEED), -d.get(DB1), d.get(DB1));
    Expr valve = Ieeeg1.valve(d, speed, valve0, travel(d, d.constant(valve0)));
    if (!curve.isBlank()) {
      d.betweenCorners("a corner of the valve curve", valve, curve.xs());
    }
    return Ieeeg1.turbine(
        d, curve.isBlank() ? valve : through(rising(curve.xs()), curve.ys(), valve));
  }

  private static Bounds travel(BlockDiagram d, Expr rest) {
    int blocked = d.values().choice(IBLOCK, 0, 1, 2, 3);
    return new Bounds(
        limit(d, Ieeeg1.PMIN, (blocked & 1) != 0, rest),
        limit(d, Ieeeg1.PMAX, (blocked & 2) != 0, rest));
  }

  private static Bounds.@Nullable Bound limit(
      BlockDiagram d, Parameter limit, boolean blocked, Expr rest) {
    return d.values().has(limit)
        ? new Bounds.Bound(
            limit.name(), blocked && d.get(limit) == 0 ? rest : Expr.of(d.get(limit)))
        : null;
  }

  /** Goes on at a slope of 1 beyond its ends, so that every power has a valve position. */
  private static Expr through(List<Double> from, List<Double> to, Expr x) {
    return new PiecewiseLinear(from, to)
        .at(x)
        .plus(x.minus(from.get(from.size() - 1)).positivePart())
        .minus(x.negated().plus(from.get(0)).positivePart());
  }

  private static List<Double> rising(List<Double> values) {
    if (IntStream.range(1, values.size()).anyMatch(i -> values.get(i) <= values.get(i - 1))) {
      throw new InputException(
          "the curve of GV and PGV must rise from point to point; correct it, or give zeros for none");
    }
    return values;
  }
}
