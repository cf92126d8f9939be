package io.gridcert.offline.atlas;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.offline.kyp.Plant;
import io.gridcert.offline.lmi.CentreSolver.Solution;
import io.gridcert.offline.lmi.Dissipation;
import io.gridcert.offline.lmi.Matrices;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A test of one cell with room to spare, so that the points between its probes pass too.
 *
 * <p>Let S̄ be the corners' slack, interpolated like P. The true slack falls short of S̄ by an
 * error that is close to 4t(1 − t)·E along each axis. If S ≻ S̄/4 at t = 1/4, 1/2 and 3/4, then S ≻
 * 0 for every t, even beside a corner that has next to no slack of its own.
 *
 * @param corners in the order of {@link Points#grid}
 */
record CellCheck(Plant plant, PassivityIndex index, Box cell, List<Solution> corners) {
  private static final int PARTS = 4;
  private static final double KEPT = 0.25;

  List<OperatingPoint> failures() {
    return Points.grid(cell, PARTS).stream().filter(point -> !passes(point)).toList();
  }

  boolean passes(OperatingPoint point) {
    int n = plant.model().states();
    var p = new DMatrixRMaj(n, n);
    var expected = new DMatrixRMaj(n + 2, n + 2);
    for (int corner = 0; corner < 8; corner++) {
      double weight =
          weight(cell.v(), point.v(), corner & 4)
              * weight(cell.pMw(), point.pMw(), corner & 2)
              * weight(cell.qMvar(), point.qMvar(), corner & 1);
      if (weight > 0) {
        CommonOps_DDRM.addEquals(p, weight, corners.get(corner).p());
        CommonOps_DDRM.addEquals(expected, weight, corners.get(corner).slack());
      }
    }
    DMatrixRMaj slack = new Dissipation(plant.linearise(point), index).slack(p);
    CommonOps_DDRM.addEquals(slack, -KEPT, expected);
    return Matrices.isPositiveDefinite(slack);
  }

  private static double weight(Interval range, double value, int upper) {
    double fraction = (value - range.low()) / range.width();
    return upper == 0 ? 1 - fraction : fraction;
  }
}
