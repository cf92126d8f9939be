package io.gridcert.core.control.exciter;

import static io.gridcert.core.control.ControlSignal.FIELD_CURRENT;
import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;

/**
 * The field's rectifier, and the transformers that feed a static one. With x = KC·Ifd, a source VE
 * gives, in the three modes of commutation:
 *
 * <pre>
 * VE − x/√3   up to x = VE·√3/4        √(3·VE²/4 − x²)   up to x = 3·VE/4        √3·(VE − x)   up to x = VE
 * </pre>
 *
 * The standard rounds these constants to 0.577, 0.433 and 1.732. Unrounded, the three pieces meet.
 */
final class Rectifier {
  static final Parameter KC = Parameter.gain("KC", "rectifier drop").byDefault(0);
  static final Parameter KP = Parameter.gain("KP", "gain of the source on voltage");
  static final Parameter KI = Parameter.gain("KI", "gain of the source on current").byDefault(0);
  static final Parameter XL = Parameter.gain("XL", "reactance of the source").byDefault(0);
  static final Parameter THETAP =
      Parameter.of("THETAP", "degrees", "angle of KP", ANY).byDefault(0);
  static final Parameter VBMAX = Parameter.limit("VBMAX", "highest source voltage");

  static final Parameter SW1 =
      Parameter.code("SW1", "the source is fed from the terminal (1), or is the constant KP (0)")
          .byDefault(1);

  private static final double ROOT_3 = Math.sqrt(3);

  private Rectifier() {}

  static Expr output(BlockDiagram d, Expr source) {
    if (d.get(KC) == 0) {
      return source;
    }
    Expr x = drop(d);
    Expr heavy =
        Expr.select(
            x.minus(source.times(0.75)),
            source.minus(x).positivePart().times(ROOT_3),
            source.squared().times(0.75).minus(x.squared()).sqrt());
    Expr loaded =
        Expr.select(x.minus(source.times(ROOT_3 / 4)), heavy, source.minus(x.over(ROOT_3)));
    return Expr.select(x, loaded, source);
  }

  /** The inverse of {@link #output} at rest, where the field current equals the field voltage. */
  static Expr restSource(BlockDiagram d) {
    double kc = d.get(KC);
    double ratio =
        kc <= 1 / ROOT_3
            ? 1 + kc / ROOT_3
            : kc <= ROOT_3 ? Math.sqrt((1 + kc * kc) / 0.75) : 1 / ROOT_3 + kc;
    Expr ef = d.restFieldVoltage();
    return Expr.select(ef, ef.times(ratio), ef);
  }

  /** VB, from VE = |KP·V + j·(KI + KP·XL)·I| with KP at its angle. */
  static Expr compoundSource(BlockDiagram d) {
    boolean turned = d.values().has(THETAP);
    double angle = turned ? Math.toRadians(d.get(THETAP)) : 0;
    double xl = turned ? d.get(XL) : 0;
    double re = d.get(KP) * Math.cos(angle);
    double im = d.get(KP) * Math.sin(angle);
    Expr source =
        d.values().has(SW1) && !d.values().isOn(SW1)
            ? Expr.of(d.get(KP))
            : Phasor.of(re, im)
                .times(d.read(VOLTAGE))
                .plus(d.current().times(Phasor.of(-im * xl, d.get(KI) + re * xl)))
                .magnitude();
    if (source.is(0)) {
      throw new InputException("parameters KP and KI are both 0, so it has no source; give KP");
    }
    return d.capped(output(d, source), VBMAX);
  }

  /** KC·Ifd. */
  static Expr drop(BlockDiagram d) {
    return d.read(FIELD_CURRENT).times(d.get(KC));
  }
}
