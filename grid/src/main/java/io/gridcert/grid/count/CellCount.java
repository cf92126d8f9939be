package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;
import java.util.List;
import java.util.Optional;

/**
 * The grid's eigenvalues in a cell. By the argument principle they are the zeros of det K less its
 * poles, which the walk gives, plus the devices' own eigenvalues there.
 *
 * @param logSum about the sum of their logarithms, which says where to look for them
 */
record CellCount(SectorCell cell, int eigenvalues, Complex logSum) {
  /** Empty if the walk does not settle. */
  static Optional<CellCount> of(SectorCell cell, PhaseWalk walk, List<Complex> poles) {
    return walk.along(cell.boundary(), "", CountProgress.NONE).map(path -> of(cell, path, poles));
  }

  static CellCount of(SectorCell cell, PhaseWalk.PathIntegrals path, List<Complex> poles) {
    double phase = cell.phasePerZero();
    var sum =
        new Complex(
            path.moment().im() / phase, cell.isMirrored() ? 0 : -path.moment().re() / phase);
    return new CellCount(cell, (int) Math.round(path.change().im() / phase), sum).adding(poles, 1);
  }

  /** What is left to find when these values of s are known. */
  CellCount without(List<Complex> known) {
    return adding(known, -1);
  }

  /** The s at about the middle of its eigenvalues. */
  Complex centroid() {
    return cell.nearest(logSum.times(1.0 / eigenvalues)).exp();
  }

  private CellCount adding(List<Complex> values, int sign) {
    int count = eigenvalues;
    Complex sum = logSum;
    for (Complex s : values) {
      if (cell.contains(s)) {
        count += sign;
        sum = sum.plus(s.log().times(sign));
      }
    }
    return new CellCount(cell, count, sum);
  }
}
