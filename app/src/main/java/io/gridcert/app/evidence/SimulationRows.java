package io.gridcert.app.evidence;

import io.gridcert.app.cli.Rows;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.simulation.Simulation.Sample;
import io.gridcert.grid.simulation.Trace;
import java.util.List;

/** The rows of a simulation. Unless its name begins with "device", a value is the terminal's. */
record SimulationRows(double nominalHz) {
  static final List<String> SERIES =
      List.of(
          "time",
          "device",
          "v",
          "angleDeg",
          "pMw",
          "qMvar",
          "hz",
          "deviceV",
          "devicePMw",
          "deviceQMvar",
          "dutyMva");
  static final List<String> SUMMARY =
      List.of(
          "device",
          "v",
          "pMw",
          "qMvar",
          "hz",
          "lowestV",
          "highestV",
          "peakOffsetHz",
          "peakDutyMva");

  /** A device that does not run has no row. */
  void addSample(Rows rows, Sample sample) {
    GridState state = sample.state();
    for (int i = 0; i < state.model().devices().size(); i++) {
      if (state.runs(i)) {
        PhasorPoint at = state.terminal(i);
        PhasorPoint own = state.deviceSide(i);
        rows.add(
            sample.timeS(),
            state.model().devices().get(i).id(),
            at.v(),
            at.angleDeg(),
            at.pMw(),
            at.qMvar(),
            EvidenceCells.finite(nominalHz + state.frequencyOffsetHz(i)),
            own.v(),
            own.pMw(),
            own.qMvar(),
            at.distanceMva(own));
      }
    }
  }

  void addSummary(Rows rows, GridState last, Trace trace) {
    int i = trace.device();
    PhasorPoint at = last.terminal(i);
    rows.add(
        last.model().devices().get(i).id(),
        last.runs(i) ? at.v() : null,
        at.pMw(),
        at.qMvar(),
        EvidenceCells.finite(nominalHz + last.frequencyOffsetHz(i)),
        EvidenceCells.finite(trace.lowestV()),
        EvidenceCells.finite(trace.highestV()),
        trace.peakOffsetHz(),
        trace.peakDutyMva());
  }
}
