package io.gridcert.core.control;

import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/** A type of exciter or governor. */
public interface Control {
  /**
   * What a control reads from its machine.
   *
   * @param voltage |V|
   * @param speed ω/ωs, the deviation from synchronous speed
   * @param restOutput the Ef or Pm that the machine needs at the equilibrium
   */
  record Signals(Expr voltage, Expr speed, Expr restOutput) {}

  /** Its name in grid files and DYR files. */
  String name();

  List<Parameter> parameters();

  /** Adds its states to the equations, and returns Ef or Pm. */
  Expr define(Equations eq, Parameters values, Signals machine);
}
