package io.gridcert.offline.kyp;

import io.gridcert.core.complex.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Minimises a function of frequency whose narrow dips all lie near given poles. */
final class FrequencySweep {
  private static final double STEP = 1.6;
  private static final double TAIL_STEP = 5;

  /** Offsets from a resonance, in units of its decay rate. */
  private static final double[] AROUND_POLE = {-8, -3, -1.4, -0.6, 0, 0.6, 1.4, 3, 8};

  /** A sampled dip within this share of the lowest may prove to be the lowest. */
  private static final double CONTENDER = 0.3;

  private static final double GOLDEN = 0.3819660112501051;
  private static final int SECTIONS = 16;

  private FrequencySweep() {}

  /** The least value from ω = 0 to ∞, both included. */
  static double minimum(DoubleUnaryOperator function, List<Complex> poles) {
    double[] omega = frequencies(poles);
    double[] value = new double[omega.length];
    double sampled = function.applyAsDouble(Double.POSITIVE_INFINITY);
    for (int i = 0; i < omega.length; i++) {
      value[i] = function.applyAsDouble(omega[i]);
      sampled = Math.min(sampled, value[i]);
    }
    double least = sampled;
    for (int i = 1; i < omega.length - 1; i++) {
      if (value[i] < value[i - 1]
          && value[i] <= value[i + 1]
          && value[i] <= sampled + CONTENDER * Math.abs(sampled)) {
        least = Math.min(least, descend(function, omega[i - 1], omega[i], omega[i + 1], value[i]));
      }
    }
    return least;
  }

  private static double[] frequencies(List<Complex> poles) {
    DoubleStream.Builder all = DoubleStream.builder().add(0);
    double slowest = Double.POSITIVE_INFINITY;
    double fastest = 0;
    for (Complex pole : poles) {
      slowest = Math.min(slowest, pole.magnitude());
      fastest = Math.max(fastest, pole.magnitude());
      if (pole.im() > -pole.re()) {
        for (double offset : AROUND_POLE) {
          all.add(Math.abs(pole.im() + offset * pole.re()));
        }
      }
    }
    all.add(slowest / 100).add(slowest / 20);
    for (double w = slowest / 7; w < 3000 * fastest; w *= w < 4 * fastest ? STEP : TAIL_STEP) {
      all.add(w);
    }
    double[] sorted = all.build().toArray();
    Arrays.sort(sorted);
    // Twins would close a bracket on one side.
    int count = 1;
    for (double w : sorted) {
      if (w > sorted[count - 1] * (1 + 1e-12)) {
        sorted[count++] = w;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  /** Golden-section search in a bracket whose inner point is lowest. */
  private static double descend(
      DoubleUnaryOperator function, double left, double inner, double right, double atInner) {
    double near = left;
    double far = right;
    double best = inner;
    double least = atInner;
    for (int i = 0; i < SECTIONS; i++) {
      if (Math.abs(near - best) > Math.abs(far - best)) {
        double swapped = near;
        near = far;
        far = swapped;
      }
      double trial = best + GOLDEN * (far - best);
      double value = function.applyAsDouble(trial);
      if (value < least) {
        near = best;
        best = trial;
        least = value;
      } else {
        far = trial;
      }
    }
    return least;
  }
}
