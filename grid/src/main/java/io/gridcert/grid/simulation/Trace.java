package io.gridcert.grid.simulation;

import io.gridcert.grid.dynamics.GridState;
import java.util.DoubleSummaryStatistics;

/** One device through a run: its extremes, in constant memory. */
public final class Trace {
  private final int device;
  private final DoubleSummaryStatistics voltage = new DoubleSummaryStatistics();
  private double peakOffsetHz;
  private double peakDutyMva;

  public Trace(int device) {
    this.device = device;
  }

  public void add(GridState state) {
    if (state.runs(device)) {
      voltage.accept(state.terminal(device).v());
      peakDutyMva = Math.max(peakDutyMva, state.dutyMva(device));
      double offsetHz = state.frequencyOffsetHz(device);
      peakOffsetHz = Math.abs(offsetHz) > Math.abs(peakOffsetHz) ? offsetHz : peakOffsetHz;
    }
  }

  public int device() {
    return device;
  }

  /** At the terminal, while it ran. */
  public double lowestV() {
    return voltage.getMin();
  }

  public double highestV() {
    return voltage.getMax();
  }

  /** The largest departure from nominal frequency, with its sign. */
  public double peakOffsetHz() {
    return peakOffsetHz;
  }

  public double peakDutyMva() {
    return peakDutyMva;
  }
}
