package io.gridcert.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.ControlSignal;
import io.gridcert.core.control.DeviceWiring;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Small models whose answers are known by hand: a conductance g, with y = (g + deviation)·u. */
class SheetTest {
  private final Equations eq = new Equations(Port.VOLTAGE_IN, 60);
  private final DeviceWiring wiring = new DeviceWiring(eq, role -> Optional.empty());
  private final BlockDiagram d =
      new BlockDiagram(eq, new Parameters(List.of(), Map.of(), 1), wiring);
  private final Expr voltage = eq.input().magnitude();
  private final Expr error = eq.setPoint("V0", voltage).minus(voltage);

  @Test
  void aLoopThatIsNotAffineIsRefusedByName() {
    assertThatThrownBy(
            () ->
                eq.scoped("exciter", () -> d.feedback("VR", voltage, z -> z.times(voltage).sqrt())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("exciter.VR", "not affine");
    assertThatThrownBy(() -> eq.feedback(voltage, Expr::positivePart))
        .hasMessageContaining("not affine");
  }

  @Test
  void aLagMakesTheSameLoopLegal() {
    Expr z = d.feedback("z", voltage, own -> d.lag("x", own, 2, Bounds.NONE).times(voltage).sqrt());

    assertThat(finish(z).linearise(1, 0.5, 0).a().get(0)).isCloseTo((0.5 - 1) / 2, within(1e-12));
  }

  @Test
  void aWrongRestValueIsRefusedByName() {
    Expr x = eq.state("flux", voltage.times(1.001));
    eq.rate(5, x, voltage.minus(x));

    assertThatThrownBy(() -> finish(x))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("equation of state flux does not hold at rest");
  }

  @Test
  void anOutputThatIsNotTheTerminalsIsRefused() {
    assertThatThrownBy(() -> eq.finish(eq.input())).hasMessageContaining("the output");
  }

  @Test
  void aRestValueMayBeImplicit() {
    UnaryOperator<Expr> excess = x -> x.exp().plus(x.pow(3)).minus(voltage.times(2));
    Expr x = eq.state("x", eq.implicitRest(Expr.ONE, excess));
    eq.rate(1, x, excess.apply(x).negated());

    double rest = finish(x).motion().rest(1.1, 0.2, 0.5, 0).x()[0];

    assertThat(Math.exp(rest) + rest * rest * rest).isCloseTo(2.2, within(1e-12));
  }

  @Test
  void anImplicitValueThatDoesNotExistIsNaN() {
    UnaryOperator<Expr> excess = x -> x.squared().plus(voltage).minus(2);
    Expr x = eq.state("x", eq.implicitRest(Expr.ONE, excess));
    eq.rate(1, x, excess.apply(x).negated());

    assertThat(finish(x).linearise(2.5, 0.5, 0).a().get(0)).isNaN();
  }

  @Test
  void twoPartsMayUseOneNameAndNeitherLimitIsLost() {
    Function<Double, Expr> part =
        limit ->
            d.lag("x", voltage, 1, Bounds.atMost("VMAX", Expr.of(limit)))
                .plus(eq.setPoint("P0", voltage));
    DynamicModel model =
        finish(
            eq.scoped("one", () -> part.apply(1.2)).plus(eq.scoped("two", () -> part.apply(1.1))));

    assertThat(model.states()).isEqualTo(2);
    assertThat(model.limitReached(1.15, 0, 0)).hasValue("two.VMAX");
    assertThat(model.motion().setPointNames()).contains("P0", "two.P0");
  }

  @Test
  void aGainOrLagOfZeroMakesNoState() {
    Expr unseen = d.lag("beforeTheGain", error, 1, Bounds.NONE).times(0);
    Expr unmoved =
        d.lag("afterTheGain", eq.setPoint("P0", voltage).plus(error.times(0)), 1, Bounds.NONE);
    Expr instant = d.lag("instant", error, 0, Bounds.NONE);
    Expr proportional = d.pi("pi", error, 2, 0, voltage, Bounds.NONE);
    Expr banded = d.pi("banded", d.deadband(error, -0.1, 0.1), 2, 3, voltage, Bounds.NONE);

    DynamicModel model = finish(unseen.plus(unmoved).plus(instant).plus(proportional).plus(banded));

    assertThat(model.states()).isZero();
    assertThat(model.limitedMotion().rest(1, 0, 0, 0).x()).hasSize(2);
  }

  @Test
  void aGateIsALimitAndHoldsTheSignalWhereItHasTakenOver() {
    DynamicModel model = finish(d.lowGate(voltage, "ceiling", Expr.of(1.05)));
    Motion motion = model.limitedMotion();
    double[] setPoints = motion.rest(1, 0, 0, 0).setPoints();

    assertThat(model.limitReached(1.04, 0, 0)).isEmpty();
    assertThat(model.limitReached(1.05, 0, 0)).hasValue("ceiling");
    assertThat(motion.at(new double[0], 1.02, 0, setPoints).yRe())
        .isCloseTo(0.02 * 1.02, within(1e-12));
    assertThat(motion.at(new double[0], 1.2, 0, setPoints).yRe())
        .isCloseTo(0.05 * 1.2, within(1e-12));
  }

  @Test
  void aStateThatRestsPastItsLimitIsStuckThere() {
    Motion motion = finish(d.lag("x", voltage, 2, Bounds.atMost("VMAX", Expr.ONE))).limitedMotion();
    Motion.Rest rest = motion.rest(1.1, 0, 0, 0);

    Motion.Response atRest = motion.at(rest.x(), 1.1, 0, rest.setPoints());

    assertThat(atRest.f()[0]).isCloseTo(0, within(1e-12));
    assertThat(atRest.jacobians().b().data).containsOnly(new double[] {0}, within(0.0));
    assertThat(motion.at(rest.x(), 1.3, 0, rest.setPoints()).f()[0]).isCloseTo(0, within(1e-12));
    assertThat(motion.at(rest.x(), 0.9, 0, rest.setPoints()).f()[0]).isCloseTo(-0.1, within(1e-12));
  }

  @Test
  void frequencyIsTheRateOfADeclaredAngle() {
    Motion motion = finish(d.read(ControlSignal.FREQUENCY)).motion();
    Motion.Rest rest = motion.rest(1, 0.7, 0, 0);

    assertThat(motion.angleStates()).containsExactly(0);
    assertThat(motion.at(rest.x(), Math.cos(0.71), Math.sin(0.71), rest.setPoints()).f()[0])
        .isCloseTo(0.01 / DeviceWiring.FREQUENCY_LAG_S, within(1e-12));
  }

  private DynamicModel finish(Expr signal) {
    Terminal at = eq.terminal();
    Expr squared = at.v().squared();
    Expr g = eq.constant(at.p().over(squared).negated()).plus(signal).minus(eq.constant(signal));
    return eq.finish(eq.input().times(new Phasor(g, eq.constant(at.q().over(squared)))));
  }
}
