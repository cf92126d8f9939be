package io.gridcert.core.control.renewable;

import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.GENERATOR_SPEED;
import static io.gridcert.core.control.ControlSignal.TURBINE_POWER;
import static io.gridcert.core.control.ControlSignal.TURBINE_SPEED;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/**
 * A turbine and a generator on a flexible shaft, whose torque is T. Speeds are in per unit.
 *
 * <pre>
 * Ht = H·Htfrac      Hg = H − Ht      K = 2·Ht·Hg·(2π·Freq1)²/H      T' = K·(wt − wg)
 * 2·Ht·wt' = Pm/wt − T − Dshaft·(wt − wg)
 * 2·Hg·wg' = T + Dshaft·(wt − wg) − P/wg − DAMP·(wg − wg0)
 * </pre>
 */
@Internal
public final class Wtdta1 extends StandardControl {
  private static final Parameter H =
      Parameter.of("H", "s", "inertia constant of both masses", POSITIVE);
  private static final Parameter DAMP =
      Parameter.gain("DAMP", "damping of the generator").byDefault(0);
  private static final Parameter HTFRAC =
      Parameter.of(
              "Htfrac", "share", "the turbine's part of the inertia; 0 for one mass", NOT_NEGATIVE)
          .byDefault(0);
  private static final Parameter FREQ1 =
      Parameter.of("Freq1", "Hz", "frequency of the shaft's mode", NOT_NEGATIVE).byDefault(0);
  private static final Parameter DSHAFT =
      Parameter.gain("Dshaft", "damping of the shaft").byDefault(0);

  public Wtdta1() {
    super(
        "WTDTA1",
        "The drive train of a wind turbine.",
        "5 0.1 0.85 1.9 1.2",
        H,
        DAMP,
        HTFRAC,
        FREQ1,
        DSHAFT);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    if (d.get(HTFRAC) >= 1) {
      throw new InputException(
          "parameter Htfrac leaves the generator no inertia; give a share below 1");
    }
    boolean oneMass = d.get(HTFRAC) == 0 || d.get(FREQ1) == 0;
    Equations sheet = d.sheet();
    Expr generator = sheet.blockState("wg", d.expected(GENERATOR_SPEED));
    Expr turbine = oneMass ? generator : sheet.blockState("wt", generator);
    d.provide(TURBINE_SPEED, turbine);
    Expr power = d.read(ACTIVE_POWER);
    d.expect(TURBINE_POWER, power);
    Expr driving =
        (d.isDriven(TURBINE_POWER) ? d.read(TURBINE_POWER) : d.constant(power))
            .over(turbine.plus(1));
    Expr braking =
        power
            .over(generator.plus(1))
            .plus(generator.minus(d.constant(generator)).times(d.get(DAMP)));
    if (oneMass) {
      sheet.rate(2 * d.get(H), generator, driving.minus(braking));
      return generator;
    }
    double ht = d.get(H) * d.get(HTFRAC);
    double hg = d.get(H) - ht;
    double stiffness = 2 * ht * hg * Math.pow(2 * Math.PI * d.get(FREQ1), 2) / d.get(H);
    Expr twist = sheet.blockState("shaft", driving);
    Expr shaft = twist.plus(turbine.minus(generator).times(d.get(DSHAFT)));
    sheet.rate(1 / stiffness, twist, turbine.minus(generator));
    sheet.rate(2 * ht, turbine, driving.minus(shaft));
    sheet.rate(2 * hg, generator, shaft.minus(braking));
    return generator;
  }
}
