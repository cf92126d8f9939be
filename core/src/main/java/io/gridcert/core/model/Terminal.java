package io.gridcert.core.model;

import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;

/** The terminal at an equilibrium, in per unit. It fixes every state and set-point. */
public record Terminal(Expr v, Expr angleRad, Expr p, Expr q) {
  /** V in the frame in which it is real. */
  public Phasor ownVoltage() {
    return new Phasor(v, Expr.ZERO);
  }

  /** I = conj(S/V), in the frame in which V is real. */
  public Phasor ownCurrent() {
    return new Phasor(p.over(v), q.over(v).negated());
  }

  Phasor input(Port port) {
    return (port == Port.VOLTAGE_IN ? ownVoltage() : ownCurrent().negated()).turnedBy(angleRad);
  }

  Phasor output(Port port) {
    return input(port == Port.VOLTAGE_IN ? Port.CURRENT_IN : Port.VOLTAGE_IN);
  }
}
