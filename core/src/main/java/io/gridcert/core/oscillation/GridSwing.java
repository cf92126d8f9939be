package io.gridcert.core.oscillation;

import io.gridcert.core.complex.Complex;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What all measured terminals do together at one frequency.
 *
 * @param plants the terminals that are not tie lines
 * @param absorbed the W that the plants absorb, or the largest |W| of any terminal if that is more
 * @param sent the W that the plants send beyond doubt
 * @param unmeasuredMw |Σ P̂| over all terminals: the swing of the loads and the unmeasured plants
 */
record GridSwing(
    List<DeviceSwing> plants,
    double absorbed,
    double sent,
    double unmeasuredMw,
    double largestApparentFlow) {
  /** A source supplies all that is absorbed. Half allows for a second source, and for errors. */
  private static final double LEAST_SHARE_OF_ABSORBED = 0.5;

  private static final double NOTABLE_SHARE_OF_ABSORBED = 0.25;

  static GridSwing of(List<DeviceSwing> swings) {
    List<DeviceSwing> plants = swings.stream().filter(swing -> !swing.tieLine()).toList();
    return new GridSwing(
        plants,
        Math.max(
            plants.stream().mapToDouble(swing -> Math.max(0, -swing.flow())).sum(),
            swings.stream().mapToDouble(swing -> Math.abs(swing.flow())).max().orElse(0)),
        plants.stream().filter(s -> s.isClear(s.flow())).mapToDouble(DeviceSwing::flow).sum(),
        swings.stream().map(DeviceSwing::mw).reduce(Complex.ZERO, Complex::plus).magnitude(),
        plants.stream().mapToDouble(DeviceSwing::apparentFlow).max().orElse(0));
  }

  /** Whether this much energy can keep the swing going. */
  boolean isSustainedBy(double flow) {
    return flow > LEAST_SHARE_OF_ABSORBED * absorbed;
  }

  /** Whether this much energy plays a part in it. */
  boolean isNotable(double flow) {
    return flow > NOTABLE_SHARE_OF_ABSORBED * absorbed;
  }

  boolean isFedBy(DeviceSwing swing) {
    return isSustainedBy(swing.flow());
  }

  /** Whether a plant's size is over so many times each other's. A lone plant exceeds nothing. */
  boolean exceeds(DeviceSwing swing, double times, ToDoubleFunction<DeviceSwing> size) {
    double own = size.applyAsDouble(swing);
    return plants.size() > 1
        && plants.stream()
            .allMatch(other -> other.equals(swing) || own > times * size.applyAsDouble(other));
  }
}
