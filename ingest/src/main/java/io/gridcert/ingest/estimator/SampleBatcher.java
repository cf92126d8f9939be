package io.gridcert.ingest.estimator;

import static io.gridcert.core.samples.SampleBatch.RATE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.core.samples.SampleBatch;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;

/** Thins one device's frames to batches on the common clock. Only a frame brings a batch. */
@Internal
public final class SampleBatcher {
  /** Under two frames a second, too little of the band is left to search. */
  private static final long LONGEST_PERIOD_MICROS = 510_000;

  private static final long LATE_MICROS = 1_000_000;
  private static final double BAND_SHARE_OF_FRAME_RATE = 0.4;

  private final Profile profile;
  private final boolean tieLine;
  private final Consumer<SampleBatch> out;
  private final BadDataDetector screen;
  private final FrameResampler frames = new FrameResampler();
  private final long[] steps = new long[9];
  private final double[] filtered = new double[FrameResampler.QUANTITIES];
  private final char[] quality = new char[RATE];
  private float[][] values = new float[FrameResampler.QUANTITIES][RATE];
  private long stepsSeen;
  private long periodMicros;
  private long lastMicros = Long.MIN_VALUE;
  private long runStartMicros;
  private long nextSlot;
  private char refusal = SampleBatch.BAD;

  public SampleBatcher(Profile profile, boolean tieLine, Consumer<SampleBatch> out) {
    this.profile = profile;
    this.tieLine = tieLine;
    this.out = out;
    screen = new BadDataDetector(profile);
  }

  public void accept(Sample sample) {
    long now = sample.timeMicros();
    long step = lastMicros == Long.MIN_VALUE ? Long.MAX_VALUE : now - lastMicros;
    if (step <= 0 && step > -LATE_MICROS) {
      return;
    }
    lastMicros = now;
    if (step <= 0 || step > FrameResampler.LONGEST_BRIDGE_MICROS) {
      restart(now);
    } else {
      notePeriod(step);
    }
    if (!frames.isEmpty() && now - frames.lastMicros() > FrameResampler.LONGEST_BRIDGE_MICROS) {
      frames.clear();
    }
    Quality checked = screen.check(sample);
    if (checked == Quality.GOOD) {
      OperatingPoint point = sample.point();
      frames.add(
          now,
          new double[] {point.pMw(), point.qMvar(), point.v(), sample.angleDeg()},
          periodMicros == 0 ? step : periodMicros);
    } else {
      refusal = checked == Quality.SUSPECT ? SampleBatch.SUSPECT : SampleBatch.BAD;
    }
    if (periodMicros > LONGEST_PERIOD_MICROS) {
      restart(now);
    } else if (periodMicros > 0) {
      long known = frames.isEmpty() ? now : frames.lastMicros();
      while (micros(nextSlot) + FrameResampler.halfWidthMicros(periodMicros) <= known) {
        fill(nextSlot++);
      }
    }
  }

  private void restart(long nowMicros) {
    frames.clear();
    runStartMicros = nowMicros;
    nextSlot = Math.floorDiv(nowMicros, 1_000_000) * RATE;
  }

  private void notePeriod(long step) {
    steps[(int) (stepsSeen++ % steps.length)] = step;
    if (stepsSeen < steps.length || stepsSeen % steps.length == 0) {
      long[] sorted = Arrays.copyOf(steps, (int) Math.min(stepsSeen, steps.length));
      Arrays.sort(sorted);
      periodMicros = sorted[(sorted.length - 1) / 2];
    }
  }

  private void fill(long slot) {
    int i = Math.floorMod(slot, RATE);
    boolean good = frames.valueAt(micros(slot), periodMicros, filtered);
    quality[i] =
        good ? SampleBatch.GOOD : micros(slot) < runStartMicros ? SampleBatch.BAD : refusal;
    filtered[FrameResampler.ANGLE] -= 360 * Math.rint(filtered[FrameResampler.ANGLE] / 360);
    for (int k = 0; k < values.length; k++) {
      values[k][i] = good ? (float) filtered[k] : Float.NaN;
    }
    if (i == RATE - 1) {
      double frameRate = Math.rint(1e6 / periodMicros);
      out.accept(
          new SampleBatch(
              profile.device(),
              profile.source(),
              Math.floorDiv(slot, RATE),
              Math.min(SampleBatch.HIGHEST_HZ, BAND_SHARE_OF_FRAME_RATE * frameRate),
              Objects.requireNonNullElse(profile.ratingMva(), Double.NaN),
              tieLine,
              values[0],
              values[1],
              values[2],
              values[FrameResampler.ANGLE],
              new String(quality)));
      values = new float[FrameResampler.QUANTITIES][RATE];
    }
  }

  private static long micros(long slot) {
    return Math.floorDiv(slot, RATE) * 1_000_000 + Math.floorMod(slot, RATE) * 1_000_000L / RATE;
  }
}
