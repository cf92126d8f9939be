package io.gridcert.core.control.exciter;

import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** Vc = |V + (RC + j·XC)·I|. */
@Internal
public final class Ieeevc extends StandardControl {
  private static final Parameter RC =
      Parameter.of("RC", "pu", "compensating resistance", ANY).byDefault(0);
  private static final Parameter XC =
      Parameter.of("XC", "pu", "compensating reactance; above 0 for droop", ANY).byDefault(0);

  public Ieeevc() {
    super(
        "IEEEVC",
        "Load compensation: the exciter holds the voltage behind an impedance.",
        "0.01 0.05",
        RC,
        XC);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    return d.voltageBehind(d.get(RC), d.get(XC));
  }
}
