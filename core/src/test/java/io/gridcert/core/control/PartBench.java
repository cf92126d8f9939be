package io.gridcert.core.control;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** One part of a machine alone, with all its inputs at rest but one. */
final class PartBench {
  static final double V = 1.03;
  static final double P = 0.6;
  static final double Q = 0.25;
  static final double EF = 2.4;

  private static final Map<ControlSignal, Double> REST =
      Map.of(
          ControlSignal.VOLTAGE, V,
          ControlSignal.ACTIVE_POWER, P,
          ControlSignal.REACTIVE_POWER, Q,
          ControlSignal.FIELD_CURRENT, EF,
          ControlSignal.SPEED, 0.0,
          ControlSignal.FREQUENCY, 0.0,
          ControlSignal.STABILIZER_OUTPUT, 0.0,
          ControlSignal.MECHANICAL_POWER, P);

  private PartBench() {}

  /**
   * From one input to the part's output. The bench is a device at no load, whose voltage moves the
   * input, and whose conductance the output moves.
   */
  static Function<Laplace, Complex> response(PartRole role, Datasheet record, ControlSignal input) {
    var sheet = new Equations(Port.VOLTAGE_IN, 60);
    var wiring = new DeviceWiring(sheet, other -> Optional.empty());
    Expr probe = sheet.input().magnitude().minus(sheet.constant(sheet.input().magnitude()));
    REST.forEach(
        (signal, rest) ->
            wiring.provide(signal, signal == input ? probe.plus(rest) : Expr.of(rest)));
    wiring.expect(ControlSignal.MECHANICAL_POWER, Expr.of(P));
    Control control = Catalog.control(role, record.model());
    Expr output =
        control.define(
            sheet,
            new Parameters(
                control.parameters(), record.asPart(role).parameters(), Datasheet.BASE_MVA, 1),
            new Control.Signals(
                wiring.read(ControlSignal.VOLTAGE),
                wiring.read(ControlSignal.SPEED),
                Expr.of(role == PartRole.EXCITER ? EF : P),
                wiring));
    Expr squared = sheet.terminal().v().squared();
    var admittance =
        new Phasor(
            output
                .minus(sheet.constant(output))
                .minus(sheet.constant(sheet.terminal().p().over(squared))),
            sheet.constant(sheet.terminal().q().over(squared)));
    Linearisation bench = sheet.finish(sheet.input().times(admittance)).linearise(1, 0, 0);
    return at -> at.response(bench, 0, 0);
  }
}
