package io.gridcert.ingest.estimator;

import io.gridcert.core.samples.SampleBatch;
import java.util.ArrayList;
import java.util.Arrays;

/**
 * The latest run of good frames, and their value at any time through a low-pass filter.
 *
 * <p>The filter is a sinc under a Blackman window, centred on the time, so it shifts no phase. With
 * r the lower of the frame rate and the output's rate, it passes up to 0.4·r and stops from 0.65·r.
 */
final class FrameResampler {
  static final int QUANTITIES = 4;
  static final int ANGLE = 3;

  /** A longer gap ends the run. A shorter one is bridged by a line, for its neighbours' sake. */
  static final long LONGEST_BRIDGE_MICROS = 2_000_000;

  private static final long LONGEST_TRUSTED_BRIDGE_MICROS = 150_000;
  private static final int HALF_WIDTH = 9;
  private static final int STEPS = 128;
  private static final double[] KERNEL = kernel();
  private static final double SPIKE = 12;

  /** The angle is unwrapped. {@code trusted} is false inside a gap that is too long to guess. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Frame(long micros, double[] values, boolean trusted) {}

  private final ArrayList<Frame> frames = new ArrayList<>();
  private final double[] roughness = new double[QUANTITIES];
  private double spinDegPerMicro;

  static long halfWidthMicros(long periodMicros) {
    return Math.round(HALF_WIDTH * slowerPeriod(periodMicros));
  }

  boolean isEmpty() {
    return frames.isEmpty();
  }

  long lastMicros() {
    return frames.get(frames.size() - 1).micros;
  }

  void clear() {
    frames.clear();
  }

  /** Takes over the array, which holds P, Q, |V| and the angle in degrees. */
  void add(long micros, double[] values, long periodMicros) {
    if (!frames.isEmpty()) {
      Frame last = frames.get(frames.size() - 1);
      long step = micros - last.micros;
      double expected = spinDegPerMicro * step;
      double surprise = values[ANGLE] - last.values[ANGLE] - expected;
      if (!Double.isNaN(surprise)) {
        double turn = expected + surprise - 360 * Math.rint(surprise / 360);
        values[ANGLE] = last.values[ANGLE] + turn;
        spinDegPerMicro += (Math.max(-2e-3, Math.min(2e-3, turn / step)) - spinDegPerMicro) / 64;
      }
      long parts = Math.min(1000, Math.round((double) step / periodMicros));
      boolean trusted = step <= LONGEST_TRUSTED_BRIDGE_MICROS || parts <= 2;
      for (int k = 1; k < parts; k++) {
        double[] between = new double[QUANTITIES];
        for (int i = 0; i < QUANTITIES; i++) {
          between[i] = last.values[i] + (values[i] - last.values[i]) * k / parts;
        }
        frames.add(new Frame(last.micros + step * k / parts, between, trusted));
      }
    }
    frames.add(new Frame(micros, values, true));
    removeSpike();
  }

  /** Fills {@code out}, unless the run does not cover the filter or this time lies in a gap. */
  boolean valueAt(long micros, long periodMicros, double[] out) {
    long reach = halfWidthMicros(periodMicros);
    int spent = 0;
    while (spent + 1 < frames.size() && frames.get(spent + 1).micros <= micros - reach) {
      spent++;
    }
    frames.subList(0, spent).clear();
    if (frames.isEmpty()
        || frames.get(0).micros > micros - reach
        || lastMicros() < micros + reach) {
      return false;
    }
    double stepsPerMicro = STEPS / slowerPeriod(periodMicros);
    double total = 0;
    double moment = 0;
    Arrays.fill(out, 0);
    Frame first = frames.get(0);
    Frame last = first;
    for (int k = 1; last.micros < micros + reach; k++) {
      last = frames.get(k);
      long offset = last.micros - micros;
      if (!last.trusted && Math.abs(offset) <= periodMicros) {
        return false;
      }
      double weight = weight(Math.abs(offset) * stepsPerMicro);
      total += weight;
      moment += weight * offset;
      for (int i = 0; i < QUANTITIES; i++) {
        out[i] += weight * (last.values[i] - first.values[i]);
      }
    }
    for (int i = 0; i < QUANTITIES; i++) {
      // Uneven stamps move the weights' centre, which would turn a spinning angle into noise.
      double slope = (last.values[i] - first.values[i]) / (last.micros - first.micros);
      out[i] = first.values[i] + (out[i] - slope * moment) / total;
    }
    return true;
  }

  /** A lone frame far from both its neighbours would drown the spectrum for a whole window. */
  private void removeSpike() {
    int n = frames.size();
    for (int i = 0; i < QUANTITIES && n >= 3; i++) {
      double before = frames.get(n - 3).values[i];
      double after = frames.get(n - 1).values[i];
      double[] middle = frames.get(n - 2).values;
      double bend = Math.abs(middle[i] - (before + after) / 2);
      if (bend > SPIKE * roughness[i] && bend > 2 * Math.abs(after - before)) {
        middle[i] = (before + after) / 2;
      }
      if (!Double.isNaN(bend)) {
        double counted = roughness[i] > 0 ? Math.min(bend, SPIKE * roughness[i]) : bend;
        roughness[i] += (counted - roughness[i]) / 32;
      }
    }
  }

  private static double slowerPeriod(long periodMicros) {
    return Math.max((double) periodMicros, 1e6 / SampleBatch.RATE);
  }

  private static double weight(double place) {
    int below = (int) place;
    return below + 1 >= KERNEL.length
        ? 0
        : KERNEL[below] + (place - below) * (KERNEL[below + 1] - KERNEL[below]);
  }

  private static double[] kernel() {
    double[] kernel = new double[HALF_WIDTH * STEPS + 1];
    kernel[0] = 1;
    for (int k = 1; k < kernel.length; k++) {
      double x = Math.PI * k / STEPS;
      kernel[k] =
          Math.sin(x)
              / x
              * (0.42 + 0.5 * Math.cos(x / HALF_WIDTH) + 0.08 * Math.cos(2 * x / HALF_WIDTH));
    }
    return kernel;
  }
}
