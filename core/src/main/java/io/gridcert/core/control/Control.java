package io.gridcert.core.control;

import io.gridcert.core.api.Internal;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type of part: an exciter, a governor, or one of the other {@link PartRole}s. */
public interface Control {
  /**
   * What a control reads from its machine.
   *
   * @param voltage |V|
   * @param speed ω/ωs, the deviation from synchronous speed
   * @param restOutput the Ef or Pm that the machine needs at the equilibrium
   * @param wiring all of the device's signals; null if it has only these
   */
  record Signals(
      Expr voltage, Expr speed, Expr restOutput, @Internal @Nullable DeviceWiring wiring) {
    public Signals(Expr voltage, Expr speed, Expr restOutput) {
      this(voltage, speed, restOutput, null);
    }
  }

  /** Its name in grid files and DYR files. */
  String name();

  List<Parameter> parameters();

  /** Adds its states to the equations, and returns its output. */
  Expr define(Equations eq, Parameters values, Signals machine);

  /** What it is, in a sentence or two for the manual. */
  @Internal
  default String summary() {
    return "";
  }

  /** Its record in a DYR file. */
  @Internal
  default DyrLayout dyr() {
    return DyrLayout.of(name(), parameters(), "");
  }
}
