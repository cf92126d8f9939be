package io.gridcert.core.control.stabilizer;

import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** Vs = (K1·u1/(1 + s·T1) + K2·u2/(1 + s·T2))·s·T3/(1 + s·T4), through three lead-lag blocks. */
@Internal
public final class St2cut extends StandardControl {
  private static final Parameter MODE = StabilizerInput.code("MODE");
  private static final Parameter MODE2 = StabilizerInput.code("MODE2").byDefault(0);
  private static final Parameter K1 = Parameter.of("K1", "pu", "gain on the first input", ANY);
  private static final Parameter K2 =
      Parameter.of("K2", "pu", "gain on the second input", ANY).byDefault(0);
  private static final Parameter T1 = Parameter.lag("T1", "lag of the first input").byDefault(0);
  private static final Parameter T2 = Parameter.lag("T2", "lag of the second input").byDefault(0);
  private static final Parameter T3 = Parameter.lag("T3", "washout gain; 0 leaves only the lag T4");
  private static final Parameter T4 = Parameter.lag("T4", "washout lag");
  private static final Parameter T5 = Parameter.lag("T5", "first lead").byDefault(0);
  private static final Parameter T6 = Parameter.lag("T6", "first lag").byDefault(0);
  private static final Parameter T7 = Parameter.lag("T7", "second lead").byDefault(0);
  private static final Parameter T8 = Parameter.lag("T8", "second lag").byDefault(0);
  private static final Parameter T9 = Parameter.lag("T9", "third lead").byDefault(0);
  private static final Parameter T10 = Parameter.lag("T10", "third lag").byDefault(0);
  private static final Parameter LSMAX = Parameter.limit("LSMAX", "highest output");
  private static final Parameter LSMIN = Parameter.limit("LSMIN", "lowest output");
  private static final Parameter VCU =
      Parameter.limit("VCU", "rise of voltage beyond which it is off; 0 for none");
  private static final Parameter VCL =
      Parameter.limit("VCL", "fall of voltage, below 0, beyond which it is off; 0 for none");

  public St2cut() {
    super(
        "ST2CUT",
        "A stabiliser that adds two inputs.",
        "1 0 3 0 9 -0.1 0.03 0.05 8 8 0.28 0.04 0.22 0.05 0.1 0.08 0.1 -0.1 0.2 -0.2",
        MODE,
        MODE2,
        K1,
        K2,
        T1,
        T2,
        T3,
        T4,
        T5,
        T6,
        T7,
        T8,
        T9,
        T10,
        LSMAX,
        LSMIN,
        VCU,
        VCL);
  }

  @Override
  public DyrLayout dyr() {
    return StabilizerInput.withRemoteBus(
        StabilizerInput.withRemoteBus(super.dyr(), MODE, "BUSR"), MODE2, "BUSR2");
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr sum =
        d.lag("input1", StabilizerInput.read(d, MODE).times(d.get(K1)), T1)
            .plus(d.lag("input2", StabilizerInput.read(d, MODE2).times(d.get(K2)), T2));
    Expr first = d.leadLag("leadLag1", StabilizerInput.washoutOrLag(d, sum, T3, T4), T5, T6);
    Expr output = d.leadLag("leadLag3", d.leadLag("leadLag2", first, T7, T8), T9, T10);
    Expr change = d.read(VOLTAGE).minus(d.constant(d.read(VOLTAGE)));
    return StabilizerInput.cutOff(d, d.clamp(output, d.bounds(LSMIN, LSMAX)), change, VCL, VCU);
  }
}
