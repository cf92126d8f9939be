package io.gridcert.core.region;

import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.symbolic.Program;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The {@link Inequality} as loops over arrays, for a model of any size. */
final class LoopedInequality implements Inequality {
  private final int n;
  private final int m;
  private final double sigma;
  private final double rho;
  private final Program program;
  private final double[] registers;
  // The entries of F that are not always zero.
  private final int[] fRows;
  private final int[] fColumns;
  private final int[] fRegisters;
  private final int[] yRegisters;
  private final int[] marginRegisters;
  private final double[] full;
  private final double[] pf;
  private final double[] y;
  private final double[] scale;
  private final double[] minusL;

  LoopedInequality(DynamicModel model, PassivityIndex index) {
    n = model.states();
    m = n + 2;
    sigma = index.sigma();
    rho = index.rho();
    program = model.linearisationProgram();
    registers = program.newRegisters();
    int[] entries =
        IntStream.range(0, n * m).filter(e -> !model.isAlwaysZero(e / m, e % m)).toArray();
    fRows = Arrays.stream(entries).map(e -> e / m).toArray();
    fColumns = Arrays.stream(entries).map(e -> e % m).toArray();
    fRegisters = Arrays.stream(entries).map(program::outputRegister).toArray();
    yRegisters = IntStream.range(n * m, m * m).map(program::outputRegister).toArray();
    marginRegisters =
        IntStream.range(m * m, m * m + model.limitNames().size())
            .map(program::outputRegister)
            .toArray();
    full = new double[n * n];
    pf = new double[m * m];
    y = new double[2 * m];
    scale = new double[m];
    minusL = new double[Atlas.packedSize(m)];
  }

  @Override
  public boolean holds(double v, double p, double q, double[] storage) {
    if (!(v > 0)) {
      return false;
    }
    registers[0] = v;
    registers[1] = p;
    registers[2] = q;
    program.run(registers);
    for (int margin : marginRegisters) {
      if (!(registers[margin] > DynamicModel.LIMIT_GUARD)) {
        return false;
      }
    }
    multiply(storage);
    assemble();
    return Definiteness.factorises(minusL, m, scale);
  }

  /** pf[j·m + i] = (PF)ij, and scale[j] = the size of the terms summed into (PF)jj. */
  private void multiply(double[] storage) {
    for (int i = 0, e = 0; i < n; i++) {
      for (int j = 0; j <= i; j++, e++) {
        full[i * n + j] = storage[e];
        full[j * n + i] = storage[e];
      }
    }
    Arrays.fill(pf, 0);
    Arrays.fill(scale, 0);
    for (int e = 0; e < fRegisters.length; e++) {
      double f = registers[fRegisters[e]];
      int from = fRows[e] * n;
      int column = fColumns[e];
      for (int i = 0; i < n; i++) {
        pf[column * m + i] += full[from + i] * f;
      }
      if (column < n) {
        scale[column] += Math.abs(full[from + column] * f);
      }
    }
  }

  private void assemble() {
    for (int e = 0; e < y.length; e++) {
      y[e] = registers[yRegisters[e]];
    }
    // UᵀY/2 joins −XᵀPF, as the two rows that P does not reach; both are then added to their
    // transpose.
    for (int j = 0; j < m; j++) {
      pf[j * m + n] = -y[j] / 2;
      pf[j * m + n + 1] = -y[m + j] / 2;
    }
    for (int i = 0, e = 0; i < m; i++) {
      double y0 = rho * y[i];
      double y1 = rho * y[m + i];
      for (int j = 0; j <= i; j++, e++) {
        minusL[e] = -(pf[i * m + j] + pf[j * m + i]) - (y0 * y[j] + y1 * y[m + j]);
      }
      double size = 2 * scale[i] + Math.abs(y0 * y[i] + y1 * y[m + i]);
      if (i >= n) {
        minusL[e - 1] -= sigma;
        size += Math.abs(sigma) + 2 * Math.abs(pf[i * m + i]);
      }
      minusL[e - 1] -= Definiteness.GUARD * size;
    }
  }
}
