package io.gridcert.grid.conditions;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.complex.Complex;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.network.Islands;
import io.gridcert.grid.sparse.SparseLu;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Takes buses out of Y exactly. A series capacitor or a negative star leg gives out what a
 * reactance absorbs, and its neighbours can make up for it only once the empty buses between them
 * are gone.
 */
final class BusElimination {
  /** Past this impedance, in per unit, rounding would spoil the reduced matrix. */
  private static final double LARGEST_GAIN = 1e4;

  /** An entry of Y. Those at one place are summed. */
  record AdmittanceEntry(int row, int column, Complex value) {}

  private BusElimination() {}

  /** The empty buses that a walk over empty buses reaches from a branch that gives out. */
  static boolean[] aroundNegativeBranches(
      NetworkModel network, Admittance y, Complex turn, IntPredicate isEmpty) {
    var groups =
        new Islands(
            network.branches().stream()
                .filter(branch -> isEmpty.test(branch.from()) && isEmpty.test(branch.to()))
                .toList());
    Set<Integer> spoiled =
        network.branches().stream()
            .filter(branch -> branch.r() * turn.re() + branch.x() * turn.im() < 0)
            .flatMap(branch -> Stream.of(branch.from(), branch.to()))
            .filter(isEmpty::test)
            .map(groups::of)
            .collect(Collectors.toSet());
    boolean[] gone = new boolean[y.size()];
    for (int i = 0; i < gone.length; i++) {
      gone[i] = isEmpty.test(y.busNumber(i)) && spoiled.contains(groups.of(y.busNumber(i)));
    }
    return gone;
  }

  /** Ykk − Ykg·Ygg⁻¹·Ygk, for the buses that are kept and gone. Empty if Ygg is near singular. */
  static Optional<List<AdmittanceEntry>> without(boolean[] gone, Admittance y) {
    var inner = new SparseMatrix(2 * y.size());
    List<AdmittanceEntry> kept = new ArrayList<>();
    List<AdmittanceEntry> outward = new ArrayList<>();
    Map<Integer, List<AdmittanceEntry>> inward = new TreeMap<>();
    y.forEach(
        (row, column, g, b) -> {
          var entry = new AdmittanceEntry(row, column, new Complex(g, b));
          if (gone[row] && gone[column]) {
            inner.addComplex(row, column, g, b);
          } else if (gone[row]) {
            inward.computeIfAbsent(column, bus -> new ArrayList<>()).add(entry);
          } else {
            (gone[column] ? outward : kept).add(entry);
            if (row == column) {
              inner.addComplex(row, row, 1, 0);
            }
          }
        });
    if (inward.isEmpty()) {
      return Optional.of(kept);
    }
    SparseLu lu = SparseLu.factor(inner, y.ordering()).orElse(null);
    if (lu == null || !(lu.inverseGain() < LARGEST_GAIN)) {
      return Optional.empty();
    }
    inward.forEach(
        (column, entries) -> {
          double[] inflow = new double[inner.size()];
          for (AdmittanceEntry entry : entries) {
            inflow[2 * entry.row] -= entry.value.re();
            inflow[2 * entry.row + 1] -= entry.value.im();
          }
          double[] voltages = lu.solve(inflow);
          for (AdmittanceEntry entry : outward) {
            var v = new Complex(voltages[2 * entry.column], voltages[2 * entry.column + 1]);
            if (v.re() != 0 || v.im() != 0) {
              kept.add(new AdmittanceEntry(entry.row, column, entry.value.times(v)));
            }
          }
        });
    return Optional.of(kept);
  }
}
