package io.gridcert.grid.network;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.grid.sparse.Ordering;
import java.util.HashMap;
import java.util.Map;

/**
 * The matrix Y = G + jB with I = Y·V, in per unit. Rows follow the model's list of buses.
 * Immutable.
 *
 * <pre>
 * A branch with y = 1/(r + jx), charging b and turns t = ratio·e^(j·shift) adds
 *   Yff = (y + jb/2)/|t|²     Yft = −y/conj(t)     Ytf = −y/t     Ytt = y + jb/2
 * </pre>
 */
public final class Admittance {
  /** Receives entries of Y. */
  public interface Visitor {
    void visit(int row, int column, double g, double b);
  }

  private final int[] numbers;
  private final Map<Integer, Integer> indices;
  // Entry k < size is the diagonal's; then come two entries a branch.
  private final int[] rows;
  private final int[] columns;
  private final double[] g;
  private final double[] b;
  private final Ordering ordering;

  private Admittance(NetworkModel model) {
    int size = model.buses().size();
    int entries = size + 2 * model.branches().size();
    numbers = model.buses().stream().mapToInt(NetworkModel.Bus::number).toArray();
    indices = new HashMap<>();
    rows = new int[entries];
    columns = new int[entries];
    g = new double[entries];
    b = new double[entries];
    for (int i = 0; i < size; i++) {
      indices.put(numbers[i], i);
      set(i, i, i, model.buses().get(i).shuntG(), model.buses().get(i).shuntB());
    }
    for (int k = 0; k < model.branches().size(); k++) {
      stamp(model.branches().get(k), size + 2 * k);
    }
    ordering = Ordering.minimumDegree(size, rows, columns).inPairs();
  }

  private Admittance(Admittance pattern) {
    numbers = pattern.numbers;
    indices = pattern.indices;
    rows = pattern.rows;
    columns = pattern.columns;
    g = pattern.g.clone();
    b = pattern.b.clone();
    ordering = pattern.ordering;
  }

  /** Branches and shunts, without loads. */
  public static Admittance of(NetworkModel model) {
    return new Admittance(model);
  }

  /**
   * Branches, shunts, and each unnamed load as the impedance that draws it at its bus's voltage.
   */
  public static Admittance withLoads(NetworkModel model, double baseMva) {
    var y = new Admittance(model);
    for (int i = 0; i < y.size(); i++) {
      NetworkModel.Bus bus = model.buses().get(i);
      y.g[i] += bus.loadMw() / (baseMva * bus.v() * bus.v());
      y.b[i] -= bus.loadMvar() / (baseMva * bus.v() * bus.v());
    }
    return y;
  }

  /**
   * A copy with a further admittance to ground at each bus. It shares the ordering: it is cheap.
   */
  public Admittance plusShunts(double[] shuntG, double[] shuntB) {
    var y = new Admittance(this);
    for (int i = 0; i < size(); i++) {
      y.g[i] += shuntG[i];
      y.b[i] += shuntB[i];
    }
    return y;
  }

  public int size() {
    return numbers.length;
  }

  public boolean hasBus(int number) {
    return indices.containsKey(number);
  }

  public int indexOf(int busNumber) {
    Integer index = indices.get(busNumber);
    if (index == null) {
      throw new IllegalArgumentException("bus " + busNumber + " is not in the energised network");
    }
    return index;
  }

  public int busNumber(int index) {
    return numbers[index];
  }

  /** |Y| on the diagonal: the scale of a bus's equations. */
  public double selfAdmittance(int index) {
    return Math.sqrt(g[index] * g[index] + b[index] * b[index]);
  }

  /**
   * Visits every entry. Parallel branches visit one place more than once, and their sum is meant.
   */
  public void forEach(Visitor visitor) {
    for (int k = 0; k < rows.length; k++) {
      visitor.visit(rows[k], columns[k], g[k], b[k]);
    }
  }

  /** I = Y·V. Both hold bus i's real part at 2i and its imaginary part at 2i + 1. */
  public double[] currents(double[] voltages) {
    double[] currents = new double[2 * size()];
    for (int k = 0; k < rows.length; k++) {
      double re = voltages[2 * columns[k]];
      double im = voltages[2 * columns[k] + 1];
      currents[2 * rows[k]] += g[k] * re - b[k] * im;
      currents[2 * rows[k] + 1] += b[k] * re + g[k] * im;
    }
    return currents;
  }

  /**
   * The order that keeps sparse any system on this network with unknowns 2i and 2i + 1 at bus i.
   */
  public Ordering ordering() {
    return ordering;
  }

  private void stamp(Branch branch, int slot) {
    int from = indexOf(branch.from());
    int to = indexOf(branch.to());
    double squared = branch.r() * branch.r() + branch.x() * branch.x();
    double seriesG = branch.r() / squared;
    double seriesB = -branch.x() / squared;
    double ratio = branch.ratio();
    double cos = Math.cos(Math.toRadians(branch.shiftDeg())) / ratio;
    double sin = Math.sin(Math.toRadians(branch.shiftDeg())) / ratio;
    g[from] += seriesG / (ratio * ratio) + branch.fromG();
    b[from] += (seriesB + branch.b() / 2) / (ratio * ratio) + branch.fromB();
    g[to] += seriesG + branch.toG();
    b[to] += seriesB + branch.b() / 2 + branch.toB();
    set(slot, from, to, seriesB * sin - seriesG * cos, -seriesG * sin - seriesB * cos);
    set(slot + 1, to, from, -seriesB * sin - seriesG * cos, seriesG * sin - seriesB * cos);
  }

  private void set(int slot, int row, int column, double entryG, double entryB) {
    rows[slot] = row;
    columns[slot] = column;
    g[slot] = entryG;
    b[slot] = entryB;
  }
}
