package io.gridcert.core.oscillation;

import static io.gridcert.core.samples.SampleBatch.RATE;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.damping.RecordingSurvey;
import io.gridcert.core.samples.SampleBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * Three plants A, B and C of 500 MVA, off nominal frequency and with noise. What one sends out, the
 * other two absorb: their common angle lags the sender's P.
 */
public final class SyntheticPmus {
  private static final List<String> IDS = List.of("A", "B", "C");
  private static final double LAG_S = 0.06;

  private record SentPower(String sender, DoubleUnaryOperator mw) {}

  private final List<SentPower> sent = new ArrayList<>();
  private final SplittableRandom random;
  private DoublePredicate missing = t -> false;
  private String tieLine = "";

  public SyntheticPmus(long seed) {
    random = new SplittableRandom(seed);
  }

  public static DoubleUnaryOperator sine(double mw, double hz, double fromS, double untilS) {
    return t -> t < fromS || t >= untilS ? 0 : mw * Math.sin(2 * Math.PI * hz * (t - fromS));
  }

  /** A negative damping ratio makes it grow. */
  public static DoubleUnaryOperator ringDown(double mw, double hz, double damping, double fromS) {
    double decayPerS = 2 * Math.PI * hz * damping / Math.sqrt(1 - damping * damping);
    DoubleUnaryOperator wave = sine(mw, hz, fromS, Double.POSITIVE_INFINITY);
    return t -> t < fromS ? 0 : wave.applyAsDouble(t) * Math.exp(decayPerS * (fromS - t));
  }

  /** A mode that white noise keeps ringing, with this root mean square. */
  public static DoubleUnaryOperator ambient(
      double mw, double hz, double damping, int seconds, long seed) {
    var random = new SplittableRandom(seed);
    double turn = 2 * Math.PI * hz / RATE;
    double kept = Math.exp(-turn * damping / Math.sqrt(1 - damping * damping));
    double fresh = mw * Math.sqrt(1 - kept * kept);
    double[] values = new double[(seconds + 1) * RATE];
    Complex state = new Complex(mw * random.nextGaussian(), mw * random.nextGaussian());
    for (int i = 0; i < values.length; i++) {
      values[i] = state.re();
      state =
          state
              .times(Complex.polar(kept, turn))
              .plus(new Complex(fresh * random.nextGaussian(), fresh * random.nextGaussian()));
    }
    return t -> values[(int) Math.max(0, Math.round(t * RATE))];
  }

  /** A sender that is none of the three is absorbed by all. */
  public SyntheticPmus sends(String sender, DoubleUnaryOperator mw) {
    sent.add(new SentPower(sender, mw));
    return this;
  }

  public SyntheticPmus missingAt(DoublePredicate times) {
    missing = times;
    return this;
  }

  public SyntheticPmus withTieLine(String id) {
    tieLine = id;
    return this;
  }

  public RecordingSurvey survey(int seconds) {
    var survey = new RecordingSurvey();
    for (int second = 0; second < seconds; second++) {
      survey.accept(batches(second));
    }
    return survey;
  }

  public List<SampleBatch> batches(long second) {
    return IDS.stream().map(id -> batch(id, second)).toList();
  }

  private SampleBatch batch(String id, long second) {
    float[][] values = new float[4][RATE];
    var quality = new StringBuilder();
    for (int i = 0; i < RATE; i++) {
      double t = second + (double) i / RATE;
      double mw = 300;
      double angleDeg = -20 * t + 0.002 * random.nextGaussian();
      for (SentPower each : sent) {
        mw += each.mw().applyAsDouble(t) * (each.sender().equals(id) ? 1 : -0.5);
        angleDeg += 0.02 * each.mw().applyAsDouble(t - LAG_S);
      }
      boolean good = !missing.test(t);
      values[0][i] = good ? (float) (mw + 0.3 * random.nextGaussian()) : 0;
      values[1][i] = (float) (40 + 0.3 * random.nextGaussian());
      values[2][i] = (float) (1 + 1e-4 * random.nextGaussian());
      values[3][i] = (float) Math.IEEEremainder(angleDeg, 360);
      quality.append(good ? SampleBatch.GOOD : SampleBatch.BAD);
    }
    return new SampleBatch(
        id,
        "test",
        second,
        SampleBatch.HIGHEST_HZ,
        500,
        id.equals(tieLine),
        values[0],
        values[1],
        values[2],
        values[3],
        quality.toString());
  }
}
