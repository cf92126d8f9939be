package io.gridcert.ingest.mapping;

import io.gridcert.ingest.signal.Phasor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the three-phase currents that a faulty CT circuit gives. The positive sequence is then
 * wrong by as much as the other two are large: a dead CT takes a third off it.
 */
final class CurrentBalance {
  /** About the most negative-sequence current that a generator may carry for long. */
  private static final double MOST_UNBALANCE = 0.1;

  /** A machine's negative-sequence reactance is near 0.2, so its currents magnify the voltages'. */
  private static final double CURRENT_PER_VOLTAGE_UNBALANCE = 5;

  /** Well under the 0.5 of a dead CT, whatever the voltages may explain. */
  private static final double MOST_EXPLAINED_UNBALANCE = 0.3;

  private static final double DEAD_SHARE = 0.1;

  private CurrentBalance() {}

  /**
   * Null for currents that may be real.
   *
   * @param voltageUnbalance the negative sequence over the positive
   * @param negligible an unbalanced current that is too small to matter, as an idle CT's noise is
   */
  static @Nullable String doubt(
      SymmetricalComponents amperes, double voltageUnbalance, double negligible) {
    double unbalanced = Math.max(amperes.negativeMagnitude(), amperes.zeroMagnitude());
    double allowed =
        Math.min(
            MOST_EXPLAINED_UNBALANCE,
            MOST_UNBALANCE + CURRENT_PER_VOLTAGE_UNBALANCE * voltageUnbalance);
    if (!(unbalanced > Math.max(negligible, allowed * amperes.positive().magnitude()))) {
      return null;
    }
    if (amperes.negativeMagnitude() > amperes.positive().magnitude()
        && isBalancedInEitherOrder(amperes)) {
      return "the currents are mostly negative sequence; list them in the order A, B, C";
    }
    return "the currents are unbalanced and the voltages are not; " + likelyCause(amperes.phases());
  }

  private static String likelyCause(List<Phasor> phases) {
    double largest = phases.stream().mapToDouble(Phasor::magnitude).max().orElse(0);
    for (int i = 0; i < phases.size(); i++) {
      String which = List.of("first", "second", "third").get(i);
      if (phases.get(i).magnitude() < DEAD_SHARE * largest) {
        return "the " + which + " reads nearly zero, so its CT may be dead or a pole open";
      }
      List<Phasor> turned = new ArrayList<>(phases);
      turned.set(i, phases.get(i).times(-1));
      if (isBalancedInEitherOrder(
          SymmetricalComponents.of(turned.get(0), turned.get(1), turned.get(2)))) {
        return "the " + which + " is opposite to its place, so check the polarity of the CTs";
      }
    }
    return "unless there is a fault, check each CT's ratio and wiring";
  }

  private static boolean isBalancedInEitherOrder(SymmetricalComponents amperes) {
    double positive = amperes.positive().magnitude();
    double negative = amperes.negativeMagnitude();
    return Math.max(amperes.zeroMagnitude(), Math.min(positive, negative))
        < MOST_EXPLAINED_UNBALANCE * Math.max(positive, negative);
  }
}
