package io.gridcert.grid.dynamics;

import io.gridcert.core.device.PhasorPoint;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A power flow with no slack bus: every source has its measured P and |V|, and one factor λ on each
 * island's unnamed loads closes the balance. Named loads have their measured P and Q.
 *
 * <pre>
 * every bus:           (Y + λ·Yloads)·V − (P − jQ)·V/|V|² = 0
 * a bus with sources:  |V|² − measured² = 0, and its Q is unknown
 * an island:           its first source keeps its angle, and λ is unknown
 * </pre>
 *
 * An island with no unnamed load is balanced by a conductance at its first source.
 */
final class MeasuredFlow implements NonlinearSystem {
  private static final int NONE = -1;

  private final LoadedNetwork circuit;
  private final int buses;
  private final double[] p;
  private final double[] q;
  private final double[] voltageSum;
  private final int[] sources;
  // By bus: the place of its unknown Q. By island: that of its λ, and its first source's bus.
  private final int[] qAt;
  private final int[] factorAt;
  private final int[] firstSource;
  private final double[] islandLoadG;
  private final double[] stored;
  private int size;

  /**
   * The voltages, as in {@link LoadedNetwork#storedVoltages}, and the factor on each bus's load.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Solution(double[] voltages, double[] loadFactors) {}

  /** {@code terminals} is null for a device that is out of service. */
  MeasuredFlow(GridModel model, @Nullable PhasorPoint[] terminals) {
    circuit = model.circuit;
    buses = circuit.buses();
    stored = circuit.storedVoltages();
    p = new double[buses];
    q = new double[buses];
    voltageSum = new double[buses];
    islandLoadG = new double[buses];
    sources = new int[buses];
    qAt = new int[buses];
    factorAt = new int[buses];
    firstSource = new int[buses];
    Arrays.fill(factorAt, NONE);
    for (int i = 0; i < terminals.length; i++) {
      PhasorPoint point = terminals[i];
      PlacedDevice element = model.elements.get(i);
      if (point != null) {
        p[element.bus] += point.pMw() / model.baseMva();
        q[element.bus] += point.qMvar() / model.baseMva();
        voltageSum[element.bus] += element.isSource() ? point.v() : 0;
        sources[element.bus] += element.isSource() ? 1 : 0;
      }
    }
    size = 2 * buses;
    for (int bus = 0; bus < buses; bus++) {
      int island = circuit.island[bus];
      islandLoadG[island] += circuit.loadG[bus];
      qAt[bus] = sources[bus] > 0 ? size++ : NONE;
      if (sources[bus] > 0 && factorAt[island] == NONE) {
        factorAt[island] = size++;
        firstSource[island] = bus;
      }
    }
  }

  Optional<Solution> solve() {
    // The further unknowns are changes: of Q from the measured, and of λ from 1.
    return new NewtonSolver().solve(this, Arrays.copyOf(stored, size)).map(this::solution);
  }

  @Override
  public double[] evaluate(double[] w, JacobianEntries slopes) {
    double[] out = Arrays.copyOf(circuit.loaded.currents(w), size);
    circuit.loaded.forEach(
        (row, column, g, b) -> {
          if (factorAt[circuit.island[row]] != NONE) {
            slopes.addComplex(2 * row, 2 * column, g, b);
          }
        });
    for (int bus = 0; bus < buses; bus++) {
      if (factorAt[circuit.island[bus]] == NONE) {
        System.arraycopy(w, 2 * bus, out, 2 * bus, 2);
        slopes.addComplex(2 * bus, 2 * bus, 1, 0);
      } else {
        addBalance(bus, w, out, slopes);
        addDevices(bus, w, out, slopes);
      }
    }
    return out;
  }

  private void addBalance(int bus, double[] w, double[] out, JacobianEntries slopes) {
    int island = circuit.island[bus];
    int factor = factorAt[island];
    int re = 2 * bus;
    int im = re + 1;
    boolean first = firstSource[island] == bus;
    double g = islandLoadG[island] > 0 ? circuit.loadG[bus] : first ? 1 : 0;
    double b = islandLoadG[island] > 0 ? circuit.loadB[bus] : 0;
    if (g != 0 || b != 0) {
      out[re] += w[factor] * (g * w[re] - b * w[im]);
      out[im] += w[factor] * (b * w[re] + g * w[im]);
      slopes.addComplex(re, re, w[factor] * g, w[factor] * b);
      slopes.add(re, factor, g * w[re] - b * w[im]);
      slopes.add(im, factor, b * w[re] + g * w[im]);
    }
    if (first) {
      out[factor] = stored[re] * w[im] - stored[im] * w[re];
      slopes.add(factor, re, -stored[im]);
      slopes.add(factor, im, stored[re]);
    }
  }

  private void addDevices(int bus, double[] w, double[] out, JacobianEntries slopes) {
    int re = 2 * bus;
    int im = re + 1;
    double squared = w[re] * w[re] + w[im] * w[im];
    double reactive = q[bus] + (qAt[bus] == NONE ? 0 : w[qAt[bus]]);
    double iRe = (p[bus] * w[re] + reactive * w[im]) / squared;
    double iIm = (p[bus] * w[im] - reactive * w[re]) / squared;
    out[re] -= iRe;
    out[im] -= iIm;
    slopes.add(re, re, (2 * iRe * w[re] - p[bus]) / squared);
    slopes.add(re, im, (2 * iRe * w[im] - reactive) / squared);
    slopes.add(im, re, (2 * iIm * w[re] + reactive) / squared);
    slopes.add(im, im, (2 * iIm * w[im] - p[bus]) / squared);
    if (qAt[bus] != NONE) {
      double measured = voltageSum[bus] / sources[bus];
      slopes.add(re, qAt[bus], -w[im] / squared);
      slopes.add(im, qAt[bus], w[re] / squared);
      out[qAt[bus]] = squared - measured * measured;
      slopes.add(qAt[bus], re, 2 * w[re]);
      slopes.add(qAt[bus], im, 2 * w[im]);
    }
  }

  private Solution solution(double[] w) {
    double[] factors = new double[buses];
    for (int bus = 0; bus < buses; bus++) {
      int island = circuit.island[bus];
      boolean scaled = factorAt[island] != NONE && islandLoadG[island] > 0;
      factors[bus] = scaled ? 1 + w[factorAt[island]] : 1;
    }
    return new Solution(Arrays.copyOf(w, 2 * buses), factors);
  }
}
