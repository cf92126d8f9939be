package io.gridcert.core.damping;

import io.gridcert.core.damping.CanonicalStates.PoleEvidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The modes that random changes of load keep ringing. */
final class AmbientModes {
  static final int SHORTEST_S = 120;

  private static final double STANDARD_ERRORS = 2.2;
  private static final int MOST_ROUNDS = 4;

  /** What is left of a line that wanders is this near to it, and has less damping than this. */
  private static final double LINE_REMAINS_HZ = 0.025;

  private static final double LINE_REMAINS_DAMPING = 0.02;

  private AmbientModes() {}

  /**
   * A forced line looks like a mode with no damping, so lines are taken out of the record first:
   * those that are known, and any that the fit shows to hold its phase.
   */
  static List<MeasuredMode> of(PowerRecord record, List<Double> forcedHz) {
    double seconds = (double) CanonicalStates.times(record).length / PowerRecord.RATE;
    if (seconds < SHORTEST_S || record.devices().isEmpty()) {
      return List.of();
    }
    List<Double> lines = new ArrayList<>(forcedHz);
    lines.forEach(record::removeLine);
    for (int round = 1; ; round++) {
      var fit = new CanonicalStates(record);
      List<Integer> orders = fit.orders();
      List<List<SampledPole>> fits = orders.stream().map(fit::poles).toList();
      List<MeasuredMode> modes = new ArrayList<>();
      List<Double> found = new ArrayList<>();
      int middle = orders.size() / 2;
      for (SampledPole pole : fits.get(middle)) {
        List<SampledPole> twins = pole.twins(fits);
        if (!pole.isSwing() || twins.size() < fits.size() - 1) {
          continue;
        }
        PoleEvidence evidence = fit.evidence(pole, orders.get(middle));
        // A randomly rung mode spreads its energy over σ·T/2 lines of the spectrum.
        if (evidence.lineShare() > Math.min(0.5, 20 / (Math.abs(pole.decayPerS()) * seconds))) {
          found.add(evidence.lineHz());
        } else {
          modes.add(mode(twins, evidence, record.untilSecond()));
        }
      }
      lines.addAll(found);
      if (found.isEmpty() || round == MOST_ROUNDS) {
        return modes.stream()
            .filter(mode -> mode.dampingError() <= MeasuredMode.MOST_ERROR)
            .filter(mode -> lines.stream().noneMatch(hz -> isLeftOf(hz, mode)))
            .sorted(Comparator.comparingDouble(MeasuredMode::damping))
            .toList();
      }
      found.forEach(record::removeLine);
    }
  }

  private static boolean isLeftOf(double lineHz, MeasuredMode mode) {
    return Math.abs(mode.hz() - lineHz) <= LINE_REMAINS_HZ && mode.damping() < LINE_REMAINS_DAMPING;
  }

  /** The interval covers the randomness of the loads, and the disagreement of the orders. */
  private static MeasuredMode mode(
      List<SampledPole> twins, PoleEvidence evidence, long untilSecond) {
    double hz = twins.stream().mapToDouble(SampledPole::hz).average().orElseThrow();
    DoubleSummaryStatistics damping =
        twins.stream().mapToDouble(SampledPole::damping).summaryStatistics();
    return new MeasuredMode(
        hz,
        damping.getAverage(),
        STANDARD_ERRORS * evidence.decayError() / (2 * Math.PI * hz)
            + (damping.getMax() - damping.getMin()) / 2,
        evidence.devices(),
        MeasuredMode.ModeEvidence.AMBIENT,
        untilSecond);
  }
}
