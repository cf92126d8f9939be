package io.gridcert.core.control;

import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.api.Internal;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A curve of straight lines through points, level beyond the first and the last. */
@Internal
public record PiecewiseLinear(List<Double> xs, List<Double> ys) {
  /**
   * From parameters in pairs of x and y. Records fill unused places with zeros, so those end it.
   */
  public static PiecewiseLinear of(Parameters values, List<Parameter> pairs) {
    List<Double> xs = new ArrayList<>();
    List<Double> ys = new ArrayList<>();
    for (int i = 0; i < pairs.size() && (i == 0 || values.get(pairs.get(i)) != 0); i += 2) {
      if (i > 0) {
        values.requireAtMost(pairs.get(i - 2), pairs.get(i));
      }
      xs.add(values.get(pairs.get(i)));
      ys.add(values.get(pairs.get(i + 1)));
    }
    return new PiecewiseLinear(xs, ys);
  }

  /** Optional parameters x1, y1, x2, y2 and so on. */
  public static List<Parameter> points(
      int count, String x, String xMeaning, String y, String yMeaning) {
    return IntStream.rangeClosed(1, count)
        .boxed()
        .flatMap(
            i ->
                Stream.of(
                    Parameter.of(x + i, "pu", xMeaning + " at point " + i, ANY).byDefault(0),
                    Parameter.of(y + i, "pu", yMeaning + " at point " + i, ANY).byDefault(0)))
        .toList();
  }

  /** Whether no point was given. */
  public boolean isBlank() {
    return ys.stream().allMatch(y -> y == 0);
  }

  public Expr at(Expr x) {
    Expr y = Expr.of(ys.get(0));
    for (int i = 1; i < xs.size(); i++) {
      double run = xs.get(i) - xs.get(i - 1);
      double rise = ys.get(i) - ys.get(i - 1);
      Expr past = x.minus(xs.get(i - 1));
      y =
          y.plus(
              run == 0
                  ? Expr.select(past, Expr.of(rise), Expr.ZERO)
                  : past.positivePart().minus(x.minus(xs.get(i)).positivePart()).times(rise / run));
    }
    return y;
  }
}
