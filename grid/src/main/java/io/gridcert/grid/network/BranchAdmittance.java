package io.gridcert.grid.network;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.complex.Complex;

/** One branch's own part of {@link Admittance}. */
@Internal
public final class BranchAdmittance {
  private BranchAdmittance() {}

  /** Its 2×2 matrix in per unit, with the from end first. */
  public static Complex[][] of(NetworkModel.Branch branch) {
    Complex series = Complex.ONE.over(new Complex(branch.r(), branch.x()));
    Complex end = series.plus(new Complex(0, branch.b() / 2));
    Complex turns = Complex.polar(branch.ratio(), Math.toRadians(branch.shiftDeg()));
    return new Complex[][] {
      {
        end.times(1 / (branch.ratio() * branch.ratio()))
            .plus(new Complex(branch.fromG(), branch.fromB())),
        series.over(turns.conjugate()).times(-1)
      },
      {series.over(turns).times(-1), end.plus(new Complex(branch.toG(), branch.toB()))}
    };
  }
}
