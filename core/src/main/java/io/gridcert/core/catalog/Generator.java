package io.gridcert.core.catalog;

import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;
import static io.gridcert.core.model.Parameter.Scaling.IMPEDANCE;

import io.gridcert.core.control.Blocks;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.model.Terminal;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.List;
import java.util.stream.Stream;

/**
 * The third-order generator. With v = V·e^(−jδ), i = I·e^(−jδ), d real and q imaginary:
 *
 * <pre>
 * vd = E + xdp·iq      vq = −xq·id      Pe = E·id + (xdp − xq)·id·iq
 * Td0·E' = Ef − E + (xd − xdp)·iq
 * TA·Ef' = Ef0 − Ef + KA·(V0 − |V|)     if KA is given
 * TG·Pm' = P0 − Pm − ω/(ωs·R)           if R is given
 * </pre>
 *
 * Here id = −vq/xq lies along E, so at rest δ = arg(V + j·xq·I).
 */
final class Generator implements ModelType {
  private static final Parameter TD0 =
      Parameter.timeConstant("Td0", "open-circuit field time constant");
  private static final Parameter XD = Parameter.reactance("xd", "d-axis reactance");
  private static final Parameter XQ = Parameter.reactance("xq", "q-axis reactance");
  private static final Parameter XDP = Parameter.reactance("xdp", "d-axis transient reactance");
  private static final Parameter KA =
      Parameter.of("KA", "pu", "exciter gain", NOT_NEGATIVE).optional();
  private static final Parameter TA = Parameter.lag("TA", "exciter lag, with KA").optional();
  private static final Parameter R =
      Parameter.of("R", "pu", "governor droop", POSITIVE).scaledAs(IMPEDANCE).optional();
  private static final Parameter TG = Parameter.lag("TG", "governor lag, with R").optional();

  @Override
  public String name() {
    return "generator";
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
    return "The third-order machine. `xdp` must not exceed `xd`. `KA` and `R` add a one-lag exciter and governor, in place of `exciter` and `governor`. A record becomes this model only if its own model refuses its values.";
  }

  @Override
  public List<DyrLayout> dyr() {
    return Stream.of(false, true)
        .flatMap(
            exponential ->
                Stream.of(
                    new RoundRotorGenerator(exponential), new SalientPoleGenerator(exponential)))
        .flatMap(exact -> exact.dyr().stream())
        .map(
            layout ->
                layout.then(
                    values ->
                        values.simplify(
                            layout.model()
                                + " is reduced to the third-order generator, with no damper windings or saturation.")))
        .toList();
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Rotor.M, Rotor.H, Rotor.D, TD0, XD, XQ, XDP, Rotor.KI, KA, TA, R, TG);
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    p.requireAtMost(XDP, XD);
    if ((p.has(TA) && !p.has(KA)) || (p.has(TG) && !p.has(R))) {
      throw new InputException(
          "parameter TA needs KA, and TG needs R; add the gain or remove the lag");
    }
    double xq = p.get(XQ);
    double xdp = p.get(XDP);
    Equations eq = new Equations(port(), frequencyHz);
    Terminal rest = eq.terminal();
    Expr lead = rest.ownVoltage().plus(rest.ownCurrent().times(Phasor.of(0, xq))).angleRad();
    Rotor rotor = Rotor.declare(eq, "delta", lead);
    Phasor v = eq.input().seenFrom(rotor.angle());
    Expr e = eq.state("E", v.re().minus(rest.ownCurrent().seenFrom(lead).im().times(xdp)));

    Expr id = v.im().over(-xq);
    Expr iq = v.re().minus(e).over(xdp);
    Expr pe = e.plus(iq.times(xdp - xq)).times(id);
    Expr fieldCurrent = e.minus(iq.times(p.get(XD) - xdp));
    rotor.provide(eq, controls, new Phasor(id, iq), pe);
    Expr ef =
        p.has(KA)
            ? exciter(eq, p, fieldCurrent)
            : controls.fieldVoltage(eq, rotor.omega(), fieldCurrent);
    Expr pm =
        p.has(R)
            ? governor(eq, p, rotor.omega(), pe)
            : controls.mechanicalPower(eq, rotor.omega(), pe);
    rotor.swing(eq, p, pm, pe);
    eq.rate(p.get(TD0), e, ef.minus(fieldCurrent));
    return eq.finish(rotor.output(new Phasor(id, iq)));
  }

  private static Expr exciter(Equations eq, Parameters p, Expr restValue) {
    Expr voltage = eq.input().magnitude();
    Expr boost = eq.setPoint("V0", voltage).minus(voltage).times(p.get(KA));
    return Blocks.lag(eq, "Ef", eq.setPoint("Ef0", restValue).plus(boost), p.get(TA));
  }

  private static Expr governor(Equations eq, Parameters p, Expr omega, Expr restValue) {
    Expr droop = omega.over(eq.synchronousRadPerS() * p.get(R));
    return Blocks.lag(eq, "Pm", eq.setPoint("P0", restValue).minus(droop), p.get(TG));
  }
}
