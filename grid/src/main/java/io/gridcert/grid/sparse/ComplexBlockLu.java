package io.gridcert.grid.sparse;

import static io.gridcert.grid.sparse.ComplexBlocks.SIZE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The LU factors of N + D, refactored in place for one D after another. N is real, sparse and
 * constant. D is complex, with a 2×2 block on the diagonal at some nodes. Node k has the unknowns
 * 2k and 2k + 1. One instance serves one thread.
 *
 * <p>The pivots are the diagonal blocks, in a fixed order, and what does not depend on D is
 * eliminated once. A pivot that makes L grow is moved to the end of the order, where its
 * neighbours' elimination has changed it.
 */
@Internal
public final class ComplexBlockLu {
  private static final double MOST_GROWTH = 1e7;
  private static final int MOST_POSTPONED_AT_ONCE = 200;
  private static final int NONE = -1;

  private final SparseMatrix constant;
  private final boolean[] varying;
  private BlockPattern pattern;

  /** The matrix after the constant pivots' elimination. It is never changed, so copies share it. */
  private double[] reduced = new double[0];

  private Complex constantLog = Complex.ZERO;
  private double[] factors = new double[0];
  private Complex eliminatedLog = Complex.ZERO;

  /** {@code order} lists the nodes for elimination, and {@code varying} marks those that D has. */
  public ComplexBlockLu(SparseMatrix constant, int[] order, boolean[] varying) {
    this.constant = constant;
    this.varying = varying.clone();
    pattern = patternFor(order);
    eliminateConstantPart();
  }

  /** Factors of the same N, for another thread. */
  public ComplexBlockLu(ComplexBlockLu other) {
    constant = other.constant;
    varying = other.varying;
    pattern = other.pattern;
    reduced = other.reduced;
    constantLog = other.constantLog;
    factors = reduced.clone();
  }

  /**
   * Factors N + D, and returns the logarithm of its determinant, with the phase known only up to
   * whole turns. That is not finite if the matrix is singular, or no order serves.
   *
   * @param nodes where D's blocks are; one that is listed twice gets their sum
   * @param blocks eight numbers for each of those, row by row, with real parts first
   * @param watchGrowth false beside an eigenvalue, where growth is expected and does no harm
   */
  public Complex factor(int[] nodes, double[] blocks, boolean watchGrowth) {
    for (int postponed = 0; postponed < MOST_POSTPONED_AT_ONCE; postponed++) {
      int first = pattern.constantPivots;
      int from =
          first == varying.length ? reduced.length : SIZE * pattern.diagonal[pattern.pivots[first]];
      System.arraycopy(reduced, from, factors, from, reduced.length - from);
      for (int k = 0; k < nodes.length; k++) {
        int at = SIZE * pattern.diagonal[nodes[k]];
        for (int part = 0; part < SIZE; part++) {
          factors[at + part] += blocks[SIZE * k + part];
        }
      }
      int poor =
          eliminate(first, varying.length, watchGrowth ? MOST_GROWTH : Double.POSITIVE_INFINITY);
      if (poor == NONE) {
        return eliminatedLog.plus(constantLog);
      }
      postpone(poor);
      eliminateConstantPart();
    }
    return new Complex(Double.NaN, Double.NaN);
  }

  /** Replaces b by the x with (N + D)·x = b. Each entry's real part comes first. */
  public void solve(double[] b) {
    for (int node : pattern.pivots) {
      int[] others = pattern.neighbours[node];
      int lower = SIZE * (pattern.diagonal[node] + 1 + others.length);
      for (int i = 0; i < others.length; i++) {
        ComplexBlocks.subtractTimes(b, 4 * others[i], factors, lower + SIZE * i, false, 4 * node);
      }
    }
    for (int k = varying.length - 1; k >= 0; k--) {
      int node = pattern.pivots[k];
      int[] others = pattern.neighbours[node];
      int pivot = SIZE * pattern.diagonal[node];
      for (int j = 0; j < others.length; j++) {
        ComplexBlocks.subtractTimes(
            b, 4 * node, factors, pivot + SIZE * (j + 1), false, 4 * others[j]);
      }
      ComplexBlocks.blockTimes(factors, pivot, b, 4 * node);
    }
  }

  /** The same with the transpose, which is not conjugated. */
  public void solveTransposed(double[] b) {
    for (int node : pattern.pivots) {
      int[] others = pattern.neighbours[node];
      int pivot = SIZE * pattern.diagonal[node];
      ComplexBlocks.timesBlock(b, 4 * node, factors, pivot);
      for (int j = 0; j < others.length; j++) {
        ComplexBlocks.subtractTimes(
            b, 4 * others[j], factors, pivot + SIZE * (j + 1), true, 4 * node);
      }
    }
    for (int k = varying.length - 1; k >= 0; k--) {
      int node = pattern.pivots[k];
      int[] others = pattern.neighbours[node];
      int lower = SIZE * (pattern.diagonal[node] + 1 + others.length);
      for (int i = 0; i < others.length; i++) {
        ComplexBlocks.subtractTimes(b, 4 * node, factors, lower + SIZE * i, true, 4 * others[i]);
      }
    }
  }

  private void eliminateConstantPart() {
    int poor = NONE;
    int postponed = 0;
    do {
      if (poor != NONE) {
        postpone(poor);
      }
      factors = new double[SIZE * pattern.blocks];
      constant.forEach(
          (row, column, value) ->
              factors[
                      SIZE * pattern.place(row / 2, column / 2)
                          + 4 * (row % 2)
                          + 2 * (column % 2)] +=
                  value);
      poor = eliminate(0, pattern.constantPivots, MOST_GROWTH);
    } while (poor != NONE && ++postponed < MOST_POSTPONED_AT_ONCE);
    constantLog = poor == NONE ? eliminatedLog : new Complex(Double.NaN, Double.NaN);
    reduced = factors.clone();
  }

  /** Eliminates a run of pivots. Returns the node of the first poor one, if any. */
  private int eliminate(int first, int end, double mostGrowth) {
    double[] m = factors;
    double[] product = {1, 0};
    int exponent = 0;
    for (int k = first; k < end; k++) {
      int node = pattern.pivots[k];
      int count = pattern.neighbours[node].length;
      int pivot = SIZE * pattern.diagonal[node];
      ComplexBlocks.invert(m, pivot, product);
      int excess = Math.getExponent(Math.abs(product[0]) + Math.abs(product[1]));
      if (Math.abs(excess) > Double.MAX_EXPONENT / 4) {
        product[0] = Math.scalb(product[0], -excess);
        product[1] = Math.scalb(product[1], -excess);
        exponent += excess;
      }
      for (int i = 0; i < count; i++) {
        int lower = pivot + SIZE * (1 + count + i);
        double size =
            ComplexBlocks.timesBlock(m, lower, m, pivot)
                + ComplexBlocks.timesBlock(m, lower + 4, m, pivot);
        if (!(size < mostGrowth) && Double.isFinite(mostGrowth)) {
          return node;
        }
        ComplexBlocks.subtractProducts(
            m, lower, pivot + SIZE, count, pattern.updated[node], i * count);
      }
    }
    eliminatedLog =
        new Complex(product[0], product[1]).log().plus(new Complex(exponent * Math.log(2), 0));
    return NONE;
  }

  private void postpone(int node) {
    IntStream others = Arrays.stream(pattern.pivots).filter(other -> other != node);
    pattern = patternFor(IntStream.concat(others, IntStream.of(node)).toArray());
  }

  private BlockPattern patternFor(int[] order) {
    IntStream.Builder from = IntStream.builder();
    IntStream.Builder to = IntStream.builder();
    constant.forEach(
        (row, column, value) -> {
          from.add(row / 2);
          to.add(column / 2);
        });
    return new BlockPattern(from.build().toArray(), to.build().toArray(), order, varying);
  }
}
