package io.gridcert.core.catalog;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.Control;
import io.gridcert.core.control.ControlSignal;
import io.gridcert.core.control.DeviceWiring;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts that a device was given, for its model to wire in. */
public final class Controls {
  private final ModelSpec spec;
  private final double baseMva;
  private final double k;
  private final Set<PartRole> wired = EnumSet.noneOf(PartRole.class);
  private @Nullable DeviceWiring wiring;
  private boolean faultNamed;

  Controls(ModelSpec spec, double baseMva, double k) {
    this.baseMva = baseMva;
    this.spec = spec;
    this.k = k;
  }

  /** The device's signals. Its model provides those that it has, and reads those that it needs. */
  @Internal
  public DeviceWiring wiring(Equations eq) {
    if (wiring == null) {
      wiring =
          new DeviceWiring(
              eq,
              role ->
                  Optional.ofNullable(spec.parts().get(role))
                      .map(given -> signals -> define(role, given, eq, signals)));
    }
    return wiring;
  }

  /** Ef: the exciter's output, or a constant if there is none. */
  public Expr fieldVoltage(Equations eq, Expr omega, Expr restValue) {
    wiring(eq).provide(ControlSignal.FIELD_CURRENT, restValue);
    return driven(ControlSignal.FIELD_VOLTAGE, eq, omega, restValue);
  }

  /** Pm: the governor's output, or a constant if there is none. */
  public Expr mechanicalPower(Equations eq, Expr omega, Expr restValue) {
    return driven(ControlSignal.MECHANICAL_POWER, eq, omega, restValue);
  }

  /** A part that the model ignored would be missing from the certificate without a word. */
  void requireAllWired() {
    for (PartRole role : spec.parts().keySet()) {
      if (!wired.contains(role)) {
        throw new InputException(whyNotWired(role));
      }
    }
  }

  private String whyNotWired(PartRole role) {
    String builtIn = role == PartRole.EXCITER ? "KA" : role == PartRole.GOVERNOR ? "R" : "";
    if (spec.parameters().containsKey(builtIn)) {
      return "both '%s' and parameter %s are given; remove one".formatted(role.key(), builtIn);
    }
    return builtIn.isEmpty()
        ? "nothing in this device reads its '%s'; remove it, or add the control that it feeds"
            .formatted(role.key())
        : "model %s takes no '%s'; remove it".formatted(spec.type(), role.key());
  }

  private Expr driven(ControlSignal signal, Equations eq, Expr omega, Expr restValue) {
    DeviceWiring signals = wiring(eq);
    signals.provide(ControlSignal.SPEED, omega.over(eq.synchronousRadPerS()));
    signals.expect(signal, restValue);
    return signals.read(signal);
  }

  private Expr define(
      PartRole role, ModelSpec.ControlSpec given, Equations eq, DeviceWiring signals) {
    wired.add(role);
    Control control = Catalog.control(role, given.type());
    var machine =
        new Control.Signals(
            signals.read(ControlSignal.VOLTAGE),
            signals.read(ControlSignal.SPEED),
            signals.expected(DeviceWiring.outputOf(role)),
            signals);
    try {
      var values = new Parameters(control.parameters(), given.parameters(), baseMva, k);
      return eq.scoped(role.key(), () -> control.define(eq, values, machine));
    } catch (InputException e) {
      // A part is defined within the one that reads it, and only the innermost is at fault.
      boolean named = faultNamed;
      faultNamed = true;
      throw named ? e : e.at(role.key() + " " + given.type());
    }
  }
}
