package io.gridcert.core.catalog;

import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;
import static io.gridcert.core.model.Parameter.Scaling.IMPEDANCE;
import static io.gridcert.core.model.Parameter.Scaling.POWER;

import io.gridcert.core.control.ControlSignal;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;

/** The swing equation of a real or virtual rotor: its angle, and its speed deviation in rad/s. */
record Rotor(Expr angle, Expr omega) {
  static final Parameter M =
      Parameter.of("M", "pu·s²/rad", "inertia, 2H/ωs", POSITIVE).scaledAs(POWER).optional();
  static final Parameter H =
      Parameter.of("H", "s", "inertia constant, in place of M", POSITIVE)
          .scaledAs(POWER)
          .optional();
  static final Parameter D =
      Parameter.of("D", "pu·s/rad", "damping", NOT_NEGATIVE).scaledAs(POWER).byDefault(0);
  static final Parameter KI =
      Parameter.of("KI", "pu/rad", "integral gain on speed", NOT_NEGATIVE)
          .scaledAs(POWER)
          .byDefault(0);
  static final Parameter RA =
      Parameter.of("ra", "pu", "armature resistance", NOT_NEGATIVE)
          .scaledAs(IMPEDANCE)
          .byDefault(0);

  static final Parameter TORQUE =
      Parameter.code(
              "torque",
              "the turbine's torque is its power (0), or its power over the speed, as in PSS/E (1)")
          .byDefault(0);

  /** Declares the first two states, with the rotor at rest this far ahead of the terminal. */
  static Rotor declare(Equations eq, String angleName, Expr restLeadRad) {
    return new Rotor(eq.angle(angleName, restLeadRad), eq.state("omega", Expr.ZERO));
  }

  /** A machine's record. Its D is per unit of speed, and ours per rad/s; RAW has its resistance. */
  static DyrLayout record(String model, String fields, String example) {
    return DyrLayout.of(model, fields, example)
        .then(
            values -> {
              values.set(D, values.get(D) / (2 * Math.PI * values.unit().frequencyHz()));
              if (values.unit().sourceR() != 0) {
                values.set(RA, values.unit().sourceR());
              }
            });
  }

  /** Gives the machine's parts what they may read, from its current in the rotor's frame. */
  void provide(Equations eq, Controls controls, Phasor current, Expr pe) {
    controls.wiring(eq).provideCurrent(current.turnedBy(angle));
    controls.wiring(eq).expect(ControlSignal.MECHANICAL_POWER, pe);
  }

  /** δ' = ω and M·ω' = Pm − Pe − D·ω − KI·(δ − δ0). */
  void swing(Equations eq, Parameters p, Expr pm, Expr pe) {
    if (p.has(M) == p.has(H)) {
      throw new InputException("give the inertia once, as parameter M or as parameter H");
    }
    boolean overSpeed = p.has(TORQUE) && p.isOn(TORQUE);
    Expr torque = overSpeed ? pm.over(omega.over(eq.synchronousRadPerS()).plus(1)) : pm;
    Expr drive = torque.minus(pe).minus(omega.times(p.get(D)));
    if (p.has(KI)) {
      drive = drive.minus(angle.minus(eq.setPoint("angle0", angle)).times(p.get(KI)));
    }
    eq.rate(1, angle, omega);
    eq.rate(p.has(M) ? p.get(M) : 2 * p.get(H) / eq.synchronousRadPerS(), omega, drive);
  }

  /** The current (E − V)/(ra + jX) from an internal voltage in the rotor's frame, in that frame. */
  Phasor currentFrom(Equations eq, Phasor internal, double ra, double x) {
    double squared = ra * ra + x * x;
    return internal.minus(eq.input().seenFrom(angle)).times(Phasor.of(ra / squared, -x / squared));
  }

  /** y = −I, from the current in the rotor's frame. */
  Phasor output(Phasor current) {
    return current.turnedBy(angle).negated();
  }
}
