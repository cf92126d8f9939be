package io.gridcert.grid.conditions;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.complex.Complex;
import io.gridcert.grid.conditions.BusElimination.AdmittanceEntry;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.sparse.Ordering;
import io.gridcert.grid.sparse.SparseCholesky;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The matrix whose positive definiteness ends the proof. Immutable.
 *
 * <pre>
 * Each terminal has Ṡ ≤ VᵀJ − index·|V|², and the network makes Σ J = −e^(jφ)·Y·V at each bus. So
 *   Σ Ṡ ≤ −Vᴴ·H·V     with     H = (e^(jφ)·Y + (e^(jφ)·Y)ᴴ)/2 + diag(Σ index at each bus)
 * </pre>
 *
 * Indices are given by bus number, on the grid's base. One of +∞ strikes out its bus.
 */
@Internal
public final class MarginMatrix {
  /** Each diagonal entry first gives up this share of the terms in its row, against rounding. */
  private static final double GUARD = 1e-11;

  private static final int INVERSE_ITERATIONS = 30;
  private static final int BISECTIONS = 8;
  private static final int MOST_NAMED = 5;

  private final Admittance y;
  private final boolean[] gone;
  private final List<AdmittanceEntry> halves;
  private final Ordering ordering;

  /** {@code isEmpty} says of a bus's number that no device or load can draw current there. */
  public MarginMatrix(NetworkModel network, double portAngleRad, IntPredicate isEmpty) {
    y = Admittance.of(network);
    var turn = new Complex(StrictMath.cos(portAngleRad), StrictMath.sin(portAngleRad));
    boolean[] wanted = BusElimination.aroundNegativeBranches(network, y, turn, isEmpty);
    Optional<List<AdmittanceEntry>> reduced = BusElimination.without(wanted, y);
    gone = reduced.isPresent() ? wanted : new boolean[y.size()];
    halves =
        reduced.or(() -> BusElimination.without(gone, y)).orElseThrow().stream()
            .map(e -> new AdmittanceEntry(e.row(), e.column(), e.value().times(turn).times(0.5)))
            .toList();
    ordering =
        Ordering.minimumDegree(
                y.size(),
                halves.stream().mapToInt(AdmittanceEntry::row).toArray(),
                halves.stream().mapToInt(AdmittanceEntry::column).toArray())
            .inPairs();
  }

  public boolean isPositiveDefinite(Map<Integer, Double> indices) {
    return factor(indices, 0).isPresent();
  }

  /**
   * For each bus, the index that it can lose before H stops being positive definite: 1/(H⁻¹)ii.
   * Empty if H is not positive definite now.
   */
  public Optional<IntToDoubleFunction> spare(Map<Integer, Double> indices) {
    return factor(indices, 0)
        .map(
            factors ->
                bus -> {
                  if (isStruck(indices, y.indexOf(bus))) {
                    return Double.POSITIVE_INFINITY;
                  }
                  double[] unit = new double[2 * y.size()];
                  unit[2 * y.indexOf(bus)] = 1;
                  return 1 / factors.solve(unit)[2 * y.indexOf(bus)];
                });
  }

  /** The buses that lead in the eigenvector of H's least eigenvalue, the weakest first. */
  public List<Integer> weakestBuses(Map<Integer, Double> indices) {
    double shift = 1e-6;
    while (shift < 1e12 && factor(indices, shift).isEmpty()) {
      shift *= 4;
    }
    double tooLittle = shift / 4;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (shift + tooLittle) / 2;
      if (factor(indices, middle).isPresent()) {
        shift = middle;
      } else {
        tooLittle = middle;
      }
    }
    return factor(indices, shift).map(factors -> leading(factors, indices)).orElse(List.of());
  }

  private List<Integer> leading(SparseCholesky factors, Map<Integer, Double> indices) {
    double[] x = new Random(1).doubles(2L * y.size(), 0.5, 1).toArray();
    Arrays.setAll(x, i -> isStruck(indices, i / 2) ? 0 : x[i]);
    for (int step = 0; step < INVERSE_ITERATIONS; step++) {
      double[] next = factors.solve(x);
      double largest = Arrays.stream(next).map(Math::abs).max().orElse(1);
      Arrays.setAll(x, i -> next[i] / largest);
    }
    IntToDoubleFunction size = bus -> Math.hypot(x[2 * bus], x[2 * bus + 1]);
    return IntStream.range(0, y.size())
        .filter(bus -> size.applyAsDouble(bus) > 0.5)
        .boxed()
        .sorted(Comparator.comparingDouble(bus -> -size.applyAsDouble(bus)))
        .limit(MOST_NAMED)
        .map(y::busNumber)
        .toList();
  }

  private Optional<SparseCholesky> factor(Map<Integer, Double> indices, double shift) {
    boolean[] struck = new boolean[y.size()];
    double[] size = new double[y.size()];
    for (int i = 0; i < struck.length; i++) {
      struck[i] = isStruck(indices, i);
    }
    var matrix = new SparseMatrix(2 * y.size());
    for (AdmittanceEntry half : halves) {
      if (!struck[half.row()] && !struck[half.column()]) {
        matrix.addComplex(half.row(), half.column(), half.value().re(), half.value().im());
        matrix.addComplex(half.column(), half.row(), half.value().re(), -half.value().im());
        size[half.row()] += 2 * half.value().magnitude();
      }
    }
    for (int i = 0; i < struck.length; i++) {
      double index = indices.getOrDefault(y.busNumber(i), 0.0);
      matrix.addComplex(
          i, i, struck[i] ? 1 : index + shift - GUARD * (size[i] + Math.abs(index)), 0);
    }
    return SparseCholesky.factor(matrix, ordering);
  }

  private boolean isStruck(Map<Integer, Double> indices, int place) {
    return gone[place] || indices.getOrDefault(y.busNumber(place), 0.0) == Double.POSITIVE_INFINITY;
  }
}
