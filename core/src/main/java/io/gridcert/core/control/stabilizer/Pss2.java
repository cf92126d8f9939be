package io.gridcert.core.control.stabilizer;

import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Control;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The stabilisers on the integral of accelerating power. Each input passes two washouts.
 *
 * <pre>
 * a = u1/(1 + s·T6)      b = KS2·u2/(1 + s·T7)
 * Vs = KS1·((a + KS3·b)·((1 + s·T8)/(1 + s·T9)^M)^N − b), through two or three lead-lag blocks
 * </pre>
 */
@Internal
public final class Pss2 extends StandardControl {
  private static final Parameter ICS1 = StabilizerInput.code("ICS1");
  private static final Parameter ICS2 = StabilizerInput.code("ICS2");
  private static final Parameter M =
      Parameter.code("M", "lags in each stage of the ramp-tracking filter");
  private static final Parameter N = Parameter.code("N", "its stages; M·N is at most 8");
  private static final Parameter TW1 = Parameter.lag("TW1", "first washout of the first input");
  private static final Parameter TW2 = Parameter.lag("TW2", "its second; 0 for none").byDefault(0);
  private static final Parameter T6 = Parameter.lag("T6", "lag of the first input").byDefault(0);
  private static final Parameter TW3 = Parameter.lag("TW3", "first washout of the second input");
  private static final Parameter TW4 = Parameter.lag("TW4", "its second; 0 for none").byDefault(0);
  private static final Parameter T7 = Parameter.lag("T7", "lag of the second input").byDefault(0);
  private static final Parameter KS2 = Parameter.of("KS2", "pu", "gain of the second input", ANY);
  private static final Parameter KS3 =
      Parameter.of("KS3", "pu", "its share in the filter", ANY).byDefault(1);
  private static final Parameter T8 = Parameter.lag("T8", "lead of the filter");
  private static final Parameter T9 = Parameter.lag("T9", "lag of the filter");
  private static final Parameter KS1 = Parameter.of("KS1", "pu", "gain", ANY);
  private static final Parameter T1 = Parameter.lag("T1", "first lead").byDefault(0);
  private static final Parameter T2 = Parameter.lag("T2", "first lag").byDefault(0);
  private static final Parameter T3 = Parameter.lag("T3", "second lead").byDefault(0);
  private static final Parameter T4 = Parameter.lag("T4", "second lag").byDefault(0);
  private static final Parameter T10 = Parameter.lag("T10", "third lead").byDefault(0);
  private static final Parameter T11 = Parameter.lag("T11", "third lag").byDefault(0);
  private static final Parameter VS1MAX = Parameter.limit("VS1MAX", "highest first input");
  private static final Parameter VS1MIN = Parameter.limit("VS1MIN", "lowest first input");
  private static final Parameter VS2MAX = Parameter.limit("VS2MAX", "highest second input");
  private static final Parameter VS2MIN = Parameter.limit("VS2MIN", "lowest second input");
  private static final Parameter VSTMAX = Parameter.limit("VSTMAX", "highest output");
  private static final Parameter VSTMIN = Parameter.limit("VSTMIN", "lowest output");
  private static final int MOST_FILTER_LAGS = 8;

  public static final Control PSS2A =
      new Pss2("PSS2A", "The IEEE dual-input stabiliser.", "", List.of());
  public static final Control PSS2B =
      new Pss2(
          "PSS2B",
          "`PSS2A` with a third lead-lag block, and limits on its inputs.",
          "0.1 0.05 0.08 -0.08 1.25 -1.25 ",
          List.of(T10, T11, VS1MAX, VS1MIN, VS2MAX, VS2MIN));

  private Pss2(String name, String summary, String moreExample, List<Parameter> more) {
    super(
        name,
        summary,
        "1 0 3 0 5 1 10 10 0.02 10 0 10 0.77 1 0.5 0.1 10 0.15 0.03 0.15 0.03 "
            + moreExample
            + "0.1 -0.1",
        Stream.of(
                List.of(
                    ICS1, ICS2, M, N, TW1, TW2, T6, TW3, TW4, T7, KS2, KS3, T8, T9, KS1, T1, T2, T3,
                    T4),
                more,
                List.of(VSTMAX, VSTMIN))
            .flatMap(List::stream)
            .toArray(Parameter[]::new));
  }

  @Override
  public DyrLayout dyr() {
    return StabilizerInput.withRemoteBus(
        StabilizerInput.withRemoteBus(super.dyr(), ICS1, "REMBUS1"), ICS2, "REMBUS2");
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr u1 = d.clamp(StabilizerInput.read(d, ICS1), d.bounds(VS1MIN, VS1MAX));
    Expr u2 = d.clamp(StabilizerInput.read(d, ICS2), d.bounds(VS2MIN, VS2MAX));
    Expr a = d.lag("input1", washed(d, washed(d, u1, TW1), TW2), T6);
    Expr b = d.lag("input2", washed(d, washed(d, u2, TW3), TW4).times(d.get(KS2)), T7);
    Expr x = rampTracking(d, a.plus(b.times(d.get(KS3)))).minus(b).times(d.get(KS1));
    x = d.leadLag("leadLag2", d.leadLag("leadLag1", x, T1, T2), T3, T4);
    return d.clamp(
        d.values().has(T11) ? d.leadLag("leadLag3", x, T10, T11) : x, d.bounds(VSTMIN, VSTMAX));
  }

  private static Expr washed(BlockDiagram d, Expr input, Parameter washout) {
    return d.get(washout) == 0 ? input : d.washout(washout.name(), input, washout, washout);
  }

  private static Expr rampTracking(BlockDiagram d, Expr input) {
    int[] counts = IntStream.rangeClosed(0, MOST_FILTER_LAGS).toArray();
    int lags = d.values().choice(M, counts);
    int all = lags * d.values().choice(N, counts);
    if (all > MOST_FILTER_LAGS) {
      throw new InputException(
          "parameters M and N make " + all + " lags; give at most " + MOST_FILTER_LAGS);
    }
    Expr x = input;
    for (int k = 0; k < all; k++) {
      x = d.leadLag("filter" + k, x, k % lags == 0 ? d.get(T8) : 0, d.get(T9));
    }
    return x;
  }
}
