package io.gridcert.core.oscillation;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.samples.HannWindow;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.samples.SampleHistory;
import io.gridcert.core.samples.SampledQuantity;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One device's part in an oscillation. With P̂, Q̂, θ̂ and v̂ the complex amplitudes at ω of its
 * power into the grid, its voltage's angle, and ln |V|:
 *
 * <pre>
 * W = (ω/2)·Im(P̂·conj θ̂ + Q̂·conj v̂)      the mean of ΔP·dθ/dt + ΔQ·d(ln V)/dt
 * X = Re(Q̂·conj v̂)
 * </pre>
 *
 * A passive device has W ≤ 0. One that holds its voltage has X &lt; 0.
 *
 * <p>A swing that grows as e^(σt) also fills the rotors, which hides what its source sends. A
 * lossless rotor has P̂ = −M·(σ + jω)²·θ̂, so W = −σ·Re(P̂·conj θ̂). That much is added back.
 *
 * @param motoring whether it draws power, as a pump does
 * @param growthPerS σ
 * @param mw P̂, on a clock that all devices share
 * @param lnV v̂; null if it is not measured
 * @param radians θ̂; null if it is not measured
 * @param energyFlowError a standard error of W, from the spectrum beside the line
 * @param voltagePushError the same of X
 */
@Internal
public record DeviceSwing(
    String device,
    boolean tieLine,
    boolean motoring,
    double hz,
    double growthPerS,
    Complex mw,
    Complex mvar,
    @Nullable Complex lnV,
    @Nullable Complex radians,
    double energyFlowError,
    double voltagePushError) {
  private static final double STANDARD_ERRORS = 3;

  /** A smaller share of the apparent flow is within the instruments' errors of phase. */
  private static final double LEAST_SHARE_OF_APPARENT = 0.01;

  /** Where Q swings so many times as much as P, no rotor takes much part. */
  private static final double MOSTLY_REACTIVE_MVAR_PER_MW = 3;

  /** Empty if the device has too few samples in the last {@code spanS} before {@code second}. */
  static Optional<DeviceSwing> measure(
      SampleBatch latest,
      SampleHistory history,
      long second,
      int spanS,
      double hz,
      double growthPerS) {
    LineAmplitude p = LineAmplitude.of(history, SampledQuantity.P, second, spanS, hz);
    LineAmplitude q = LineAmplitude.of(history, SampledQuantity.Q, second, spanS, hz);
    LineAmplitude v = LineAmplitude.of(history, SampledQuantity.V, second, spanS, hz);
    LineAmplitude angle = LineAmplitude.of(history, SampledQuantity.ANGLE, second, spanS, hz);
    if (p == null || q == null || hz > 1.01 * latest.bandHz()) {
      return Optional.empty();
    }
    double[] mw = history.values(SampledQuantity.P, second, spanS * SampleBatch.RATE);
    double activeError = angle == null ? 0 : p.productError(angle);
    double reactiveError = v == null ? 0 : q.productError(v);
    return Optional.of(
        new DeviceSwing(
            latest.device(),
            latest.tieLine(),
            Arrays.stream(mw).filter(Double::isFinite).sum() < 0,
            hz,
            growthPerS,
            p.value(),
            q.value(),
            v == null ? null : v.value(),
            angle == null ? null : angle.value(),
            Math.PI * hz * Math.hypot(activeError, reactiveError),
            reactiveError));
  }

  /** A generator's steady swing, with no noise. */
  public static DeviceSwing exact(
      String device, double hz, Complex mw, Complex mvar, Complex lnV, Complex radians) {
    return new DeviceSwing(device, false, false, hz, 0, mw, mvar, lnV, radians, 0, 0);
  }

  public double amplitudeMw() {
    return mw.magnitude();
  }

  public double amplitudeMvar() {
    return mvar.magnitude();
  }

  public double amplitudeMva() {
    return Math.hypot(amplitudeMw(), amplitudeMvar());
  }

  /** W, in MW·rad/s; null without a voltage or an angle. */
  public @Nullable Double energyFlow() {
    return lnV == null || radians == null ? null : Double.valueOf(flow());
  }

  /** W; 0 without a voltage or an angle. */
  public double flow() {
    return lnV == null || radians == null ? 0 : activeFlow() + reactiveFlow();
  }

  /** X, in Mvar. */
  public double voltagePush() {
    return againstVoltage(mvar).re();
  }

  /** Whether the sign of W is beyond doubt. */
  public boolean hasClearFlow() {
    return isClear(Math.abs(flow()));
  }

  /** Whether this part of W is positive beyond doubt. */
  boolean isClear(double flow) {
    return flow
        > Math.max(STANDARD_ERRORS * energyFlowError, LEAST_SHARE_OF_APPARENT * apparentFlow());
  }

  /** Whether X is positive beyond doubt. */
  boolean hasClearPush() {
    return voltagePush() > STANDARD_ERRORS * voltagePushError;
  }

  boolean isMostlyReactive() {
    return amplitudeMvar() > MOSTLY_REACTIVE_MVAR_PER_MW * amplitudeMw();
  }

  /** The term of W that P carries. */
  double activeFlow() {
    Complex active = againstAngle();
    return halfOmega() * active.im() + growthPerS * Math.max(0, active.re());
  }

  /** The term of W that Q carries. */
  double reactiveFlow() {
    return halfOmega() * againstVoltage(mvar).im();
  }

  /** What W would be if all of the swing carried energy. */
  double apparentFlow() {
    return halfOmega() * (againstAngle().magnitude() + againstVoltage(mvar).magnitude());
  }

  /** P̂·conj θ̂; 0 without an angle. */
  Complex againstAngle() {
    return radians == null ? Complex.ZERO : mw.times(radians.conjugate());
  }

  /** A power's amplitude times conj v̂; 0 without a voltage. */
  Complex againstVoltage(Complex power) {
    return lnV == null ? Complex.ZERO : power.times(lnV.conjugate());
  }

  double halfOmega() {
    return Math.PI * hz;
  }

  /** A complex amplitude, and the root-mean-square amplitude of the noise under it. */
  private record LineAmplitude(Complex value, double noise) {
    static @Nullable LineAmplitude of(
        SampleHistory history, SampledQuantity quantity, long second, int spanS, double hz) {
      HannWindow window = history.changes(quantity, second, spanS).window();
      if (window.coverage() < PeakScanner.LEAST_COVERAGE) {
        return null;
      }
      double[] beside =
          IntStream.of(-9, -7, -5, -3, 3, 5, 7, 9)
              .mapToDouble(bins -> hz + (double) bins / spanS)
              .filter(other -> other >= 2.0 / spanS)
              .map(other -> HarmonicComb.clearOfTeeth(other, hz, spanS))
              .map(other -> window.amplitudeAt(other).magnitude())
              .sorted()
              .toArray();
      // The median of a Rayleigh amplitude is 0.83 of its root mean square.
      return new LineAmplitude(window.amplitudeAt(hz), beside[(beside.length - 1) / 2] / 0.83);
    }

    /** The standard error of the real or the imaginary part of a product. */
    double productError(LineAmplitude other) {
      return Math.hypot(value.magnitude() * other.noise, other.value.magnitude() * noise)
          / Math.sqrt(2);
    }
  }
}
