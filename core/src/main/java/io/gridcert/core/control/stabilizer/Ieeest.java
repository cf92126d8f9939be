package io.gridcert.core.control.stabilizer;

import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * The single-input stabiliser.
 *
 * <pre>
 * Vs = KS · (1 + A5·s + A6·s²)/((1 + A1·s + A2·s²)(1 + A3·s + A4·s²))
 *         · (1 + s·T1)/(1 + s·T2) · (1 + s·T3)/(1 + s·T4) · s·T5/(1 + s·T6)
 * </pre>
 */
@Internal
public final class Ieeest extends StandardControl {
  private static final Parameter MODE = StabilizerInput.code("MODE");
  private static final Parameter A1 =
      Parameter.of("A1", "s", "filter's first denominator", NOT_NEGATIVE).byDefault(0);
  private static final Parameter A2 =
      Parameter.of("A2", "s²", "filter's first denominator", NOT_NEGATIVE).byDefault(0);
  private static final Parameter A3 =
      Parameter.of("A3", "s", "filter's second denominator", NOT_NEGATIVE).byDefault(0);
  private static final Parameter A4 =
      Parameter.of("A4", "s²", "filter's second denominator", NOT_NEGATIVE).byDefault(0);
  private static final Parameter A5 =
      Parameter.of("A5", "s", "filter's numerator", ANY).byDefault(0);
  private static final Parameter A6 =
      Parameter.of("A6", "s²", "filter's numerator", ANY).byDefault(0);
  private static final Parameter T1 = Parameter.lag("T1", "first lead").byDefault(0);
  private static final Parameter T2 = Parameter.lag("T2", "first lag").byDefault(0);
  private static final Parameter T3 = Parameter.lag("T3", "second lead").byDefault(0);
  private static final Parameter T4 = Parameter.lag("T4", "second lag").byDefault(0);
  private static final Parameter T5 = Parameter.lag("T5", "washout gain; 0 leaves only the lag T6");
  private static final Parameter T6 = Parameter.lag("T6", "washout lag");
  private static final Parameter KS = Parameter.of("KS", "pu", "gain", ANY);
  private static final Parameter LSMAX = Parameter.limit("LSMAX", "highest output");
  private static final Parameter LSMIN = Parameter.limit("LSMIN", "lowest output");
  private static final Parameter VCU =
      Parameter.limit("VCU", "voltage above which it is off; 0 for none");
  private static final Parameter VCL =
      Parameter.limit("VCL", "voltage below which it is off; 0 for none");

  public Ieeest() {
    super(
        "IEEEST",
        "The IEEE single-input stabiliser.",
        "1 0 0.04 0.0006 0.02 0.0002 0.03 0.0002 0.18 0.04 0.32 0.05 6 6 9 0.1 -0.1 1.25 0.75",
        MODE,
        A1,
        A2,
        A3,
        A4,
        A5,
        A6,
        T1,
        T2,
        T3,
        T4,
        T5,
        T6,
        KS,
        LSMAX,
        LSMIN,
        VCU,
        VCL);
  }

  @Override
  public DyrLayout dyr() {
    return StabilizerInput.withRemoteBus(super.dyr(), MODE, "BUSR");
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr shaped = d.leadLag("leadLag2", d.leadLag("leadLag1", filtered(d), T1, T2), T3, T4);
    Expr output = StabilizerInput.washoutOrLag(d, shaped, T5, T6).times(d.get(KS));
    return StabilizerInput.cutOff(
        d, d.clamp(output, d.bounds(LSMIN, LSMAX)), d.read(VOLTAGE), VCL, VCU);
  }

  private static Expr filtered(BlockDiagram d) {
    List<Expr> input = List.of(StabilizerInput.read(d, MODE));
    List<Expr> first = section(d, "filter1", input, d.get(A1), d.get(A2));
    List<Expr> y = section(d, "filter2", first, d.get(A3), d.get(A4));
    int order = d.get(A6) != 0 ? 2 : d.get(A5) != 0 ? 1 : 0;
    if (order >= y.size()) {
      throw new InputException(
          "parameters A5 and A6 make a filter with more leads than lags; give A1 and A2");
    }
    Expr sum = y.get(0);
    for (int k = 1; k <= order; k++) {
      sum = sum.plus(y.get(k).times(d.get(k == 1 ? A5 : A6)));
    }
    return sum;
  }

  /**
   * y = u/(1 + a·s + b·s²). Both lists hold a signal and then its derivatives, as far as those are
   * known: each order of the section adds one, from b·y'' = u − y − a·y'.
   */
  private static List<Expr> section(BlockDiagram d, String name, List<Expr> u, double a, double b) {
    if (a == 0 && b == 0) {
      return u;
    }
    Expr state = d.sheet().blockState(name, u.get(0));
    List<Expr> y = new ArrayList<>(List.of(state));
    if (b == 0) {
      for (int k = 0; k < u.size(); k++) {
        y.add(u.get(k).minus(y.get(k)).over(a));
      }
    } else {
      // The second state is √b·y', which is of the size of the first.
      Expr slope = d.sheet().blockState(name + "Slope", Expr.ZERO);
      y.add(slope.over(Math.sqrt(b)));
      for (int k = 0; k < u.size(); k++) {
        y.add(u.get(k).minus(y.get(k)).minus(y.get(k + 1).times(a)).over(b));
      }
      d.sheet().rate(1 / Math.sqrt(b), slope, y.get(2));
    }
    d.sheet().rate(1, state, y.get(1));
    return y;
  }
}
