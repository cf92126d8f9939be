package io.gridcert.core.control;

import io.gridcert.core.api.Internal;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;

/** A part that is written from its block diagram, on the MVA base of its own parameters. */
@Internal
public interface BlockControl extends Control {
  /** Draws the diagram, and returns its output. */
  Expr draw(BlockDiagram d);

  @Override
  default Expr define(Equations eq, Parameters values, Signals machine) {
    return draw(new BlockDiagram(eq, values, machine));
  }
}
