package io.gridcert.core.control.stabilizer;

import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.FREQUENCY;
import static io.gridcert.core.control.ControlSignal.MECHANICAL_POWER;
import static io.gridcert.core.control.ControlSignal.SPEED;
import static io.gridcert.core.control.ControlSignal.VOLTAGE;

import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** The signal that a stabiliser reads, by the code of its record. */
final class StabilizerInput {
  private StabilizerInput() {}

  static Parameter code(String name) {
    return Parameter.code(
        name,
        "input: none (0), speed (1), frequency (2), power (3), accelerating power (4), voltage (5)");
  }

  static Expr read(BlockDiagram d, Parameter code) {
    return switch (d.values().choice(code, 0, 1, 2, 3, 4, 5)) {
      case 1 -> d.read(SPEED);
      case 2 -> d.read(FREQUENCY);
      case 3 -> d.read(ACTIVE_POWER);
      case 4 -> d.read(MECHANICAL_POWER).minus(d.read(ACTIVE_POWER));
      case 5 -> d.read(VOLTAGE);
      default -> Expr.ZERO;
    };
  }

  /** The record's field after the code names the bus at which a frequency or a voltage is read. */
  static DyrLayout withRemoteBus(DyrLayout layout, Parameter code, String field) {
    return layout
        .withFieldAfter(field, code.name())
        .then(
            values -> {
              if ((values.get(code) == 2 || values.get(code) == 5) && values.isAnotherBus(field)) {
                values.simplify(
                    "%s reads its own terminal in place of bus %.0f."
                        .formatted(layout.model(), values.get(field)));
              }
            });
  }

  /** s·gain/(1 + s·lag). A gain of 0 takes the s away too, as in PSS/E. */
  static Expr washoutOrLag(BlockDiagram d, Expr input, Parameter gain, Parameter lag) {
    return d.get(gain) == 0 ? d.lag("washout", input, lag) : d.washout("washout", input, gain, lag);
  }

  /** The output, switched off while the voltage is past a cut-off. One of 0 is not used. */
  static Expr cutOff(BlockDiagram d, Expr output, Expr voltage, Parameter lower, Parameter upper) {
    Bounds given = Bounds.of(d.values(), lower, upper, limit -> limit != 0);
    return output.times(d.isWithin(voltage, given));
  }
}
