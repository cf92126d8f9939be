package io.gridcert.grid.conditions;

import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.network.Islands;
import io.gridcert.grid.sparse.SparseLu;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The network as seen from some of its buses, the ports. With p for ports and i for the other buses
 * of their islands, Kron's reduction is Ypp − Ypi·Yii⁻¹·Yip.
 */
final class KronReduction {
  /** Past this impedance, in per unit, a resonance is exact to within rounding. */
  private static final double LARGEST_GAIN = 1e9;

  private final Admittance y;
  private final int[] ports;
  private final boolean[] interior;
  private final SparseLu lu;

  private KronReduction(Admittance y, int[] ports, boolean[] interior, SparseLu lu) {
    this.y = y;
    this.ports = ports;
    this.interior = interior;
    this.lu = lu;
  }

  /** Empty if Yii is singular. */
  static Optional<KronReduction> onto(List<Integer> portBuses, Admittance y, Islands islands) {
    Set<Integer> reached = portBuses.stream().map(islands::of).collect(Collectors.toSet());
    int[] ports = portBuses.stream().mapToInt(y::indexOf).distinct().toArray();
    boolean[] interior = new boolean[y.size()];
    for (int i = 0; i < y.size(); i++) {
      interior[i] = reached.contains(islands.of(y.busNumber(i)));
    }
    Arrays.stream(ports).forEach(port -> interior[port] = false);
    var matrix = new SparseMatrix(2 * y.size());
    y.forEach(
        (row, column, g, b) -> {
          if (interior[row] && interior[column]) {
            matrix.addComplex(row, column, g, b);
          } else if (row == column) {
            matrix.addComplex(row, column, 1, 0);
          }
        });
    return SparseLu.factor(matrix, y.ordering())
        .filter(lu -> lu.inverseGain() < LARGEST_GAIN)
        .map(lu -> new KronReduction(y, ports, interior, lu));
  }

  int size() {
    return ports.length;
  }

  /** (Y + Yᴴ)/2 of the reduced matrix. */
  HermitianMatrix hermitianPart() {
    var result = new HermitianMatrix(ports.length);
    for (int column = 0; column < ports.length; column++) {
      double[] currents = y.currents(voltagesWithOnePortAtOne(ports[column]));
      for (int row = 0; row < ports.length; row++) {
        result.addHermitianPart(
            row, column, currents[2 * ports[row]], currents[2 * ports[row] + 1]);
      }
    }
    return result;
  }

  /** The other ports are earthed, and no current enters the interior. */
  private double[] voltagesWithOnePortAtOne(int port) {
    double[] drive = new double[2 * y.size()];
    drive[2 * port] = -1;
    double[] inflow = y.currents(drive);
    for (int i = 0; i < inflow.length; i++) {
      inflow[i] = interior[i / 2] ? inflow[i] : 0;
    }
    double[] voltages = lu.solve(inflow);
    voltages[2 * port] = 1;
    return voltages;
  }
}
