package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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

  /** So many values of s, spread by their radius about the middle of its eigenvalues. */
  List<Complex> guesses(int count) {
    Complex middle = logSum.times(1.0 / eigenvalues);
    double spacing = (cell.outer() - cell.inner()) / (4 * count);
    return IntStream.range(0, count)
        .mapToObj(i -> middle.plus(new Complex(spacing * (i - (count - 1) / 2.0), 0)))
        .map(u -> cell.nearest(u).exp())
        .toList();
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
