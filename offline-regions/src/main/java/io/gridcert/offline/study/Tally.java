package io.gridcert.offline.study;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The trials of one level, summed in their order. Only the first are kept whole. */
public final class Tally {
  private static final int MOST_KEPT = 1000;

  private final Variation variation;
  private final double level;
  private final Map<Finding, Integer> counts = new EnumMap<>(Finding.class);
  private final DoubleSummaryStatistics duty = new DoubleSummaryStatistics();
  private final List<Trial> kept = new ArrayList<>();
  private int scenarios;
  private int overloads;
  private long localNanos;
  private long centralNanos;

  Tally(Variation variation, double level) {
    this.variation = variation;
    this.level = level;
  }

  void add(Trial trial) {
    scenarios++;
    overloads += trial.isOverload() ? 1 : 0;
    counts.merge(trial.finding(), 1, Integer::sum);
    localNanos += trial.localNanos();
    centralNanos += trial.centralNanos();
    if (!trial.points().isEmpty()) {
      duty.accept(trial.dutyMva());
    }
    if (kept.size() < MOST_KEPT) {
      kept.add(trial);
    }
  }

  public Variation variation() {
    return variation;
  }

  public double level() {
    return level;
  }

  public int scenarios() {
    return scenarios;
  }

  public int count(Finding finding) {
    return counts.getOrDefault(finding, 0);
  }

  /** How many of the conservative scenarios are {@link Trial#isOverload}. */
  public int overloads() {
    return overloads;
  }

  /** The mean over the scenarios of each one's largest duty; NaN if none converged. */
  public double meanDutyMva() {
    return duty.getCount() == 0 ? Double.NaN : duty.getAverage();
  }

  public double mostDutyMva() {
    return duty.getCount() == 0 ? Double.NaN : duty.getMax();
  }

  /** The sum of {@link Trial#localNanos}. */
  public double localSeconds() {
    return localNanos / 1e9;
  }

  public double centralSeconds() {
    return centralNanos / 1e9;
  }

  List<Trial> kept() {
    return kept;
  }
}
