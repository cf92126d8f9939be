package io.gridcert.core.catalog;

import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.control.Control;
import io.gridcert.core.control.Control.Signals;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import java.util.function.Function;

/** The exciter and governor that a device was given, for its model to wire in. */
public final class Controls {
  private final ModelSpec spec;
  private final double k;
  private boolean exciterWired;
  private boolean governorWired;

  Controls(ModelSpec spec, double k) {
    this.spec = spec;
    this.k = k;
  }

  /** Ef: the exciter's output, or a constant if there is none. */
  public Expr fieldVoltage(Equations eq, Expr omega, Expr restValue) {
    exciterWired = true;
    return spec.exciter() == null
        ? eq.setPoint("Ef0", restValue)
        : wire("exciter", Catalog::exciter, spec.exciter(), eq, omega, restValue);
  }

  /** Pm: the governor's output, or a constant if there is none. */
  public Expr mechanicalPower(Equations eq, Expr omega, Expr restValue) {
    governorWired = true;
    return spec.governor() == null
        ? eq.setPoint("P0", restValue)
        : wire("governor", Catalog::governor, spec.governor(), eq, omega, restValue);
  }

  /** A control that the model ignored would be missing from the certificate without a word. */
  void requireAllWired() {
    if (spec.exciter() != null && !exciterWired) {
      throw unwired("exciter", "KA");
    }
    if (spec.governor() != null && !governorWired) {
      throw unwired("governor", "R");
    }
  }

  private InputException unwired(String key, String builtIn) {
    return new InputException(
        spec.parameters().containsKey(builtIn)
            ? "both '%s' and parameter %s are given; remove one".formatted(key, builtIn)
            : "model %s takes no '%s'; remove it".formatted(spec.type(), key));
  }

  private Expr wire(
      String key,
      Function<String, Control> types,
      ControlSpec given,
      Equations eq,
      Expr omega,
      Expr restValue) {
    Control control = types.apply(given.type());
    Signals signals =
        new Signals(
            eq.input().magnitude(), omega.over(eq.synchronousRadPerS()), eq.atRest(restValue));
    try {
      return control.define(
          eq, new Parameters(control.parameters(), given.parameters(), k), signals);
    } catch (InputException e) {
      throw e.at(key + " " + given.type());
    }
  }
}
