package io.gridcert.grid.count;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.model.Linearisation;
import io.gridcert.grid.dynamics.DeviceJacobian;
import io.gridcert.grid.dynamics.DispatchGradient;
import io.gridcert.grid.dynamics.SparseLinearisation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * How a mode's damping ratio follows a change in the linearised grid, to first order. With its
 * right vector x and voltages v, and its left ones w and ψ:
 *
 * <pre>
 * dλ = (wᵀ(dA·x + dB·v) + ψᵀ(dC·x + dD·v + dY·v)) / wᵀx       dζ = (−b²·da + a·b·db)/|λ|³ for λ = a + jb
 * </pre>
 *
 * A real mode's ratio is ±1 until it jumps, so −da/|λ| stands for it.
 */
@Internal
public final class DampingSensitivity implements DispatchGradient.LinearFigure {
  private final CountedMode mode;
  private final Map<String, Integer> places;
  private final double[] voltages;
  private final double[] leftVoltages;

  /** dζ is the real part of this times the sum in dλ. */
  private final Complex weight;

  private DampingSensitivity(
      GridResolvent resolvent, Eigenpair found, Map<String, Integer> places) {
    this.places = places;
    // The resolvent is still shifted beside the mode, so one more product brings out its voltages.
    double[] right = resolvent.times(found.right());
    voltages = resolvent.atNodes.clone();
    double[] left = resolvent.transposedTimes(found.left());
    leftVoltages = resolvent.atNodes.clone();
    Complex value = found.value();
    Complex overlap = ComplexVectors.dot(left, false, right);
    mode = new CountedMode(resolvent.matrix, new Eigenpair(value, right, left, overlap));
    double size = value.magnitude();
    Complex ofEigenvalue =
        value.im() == 0
            ? new Complex(-1 / size, 0)
            : new Complex(-value.im(), -value.re()).times(value.im() / (size * size * size));
    weight = ofEigenvalue.over(overlap);
  }

  /** One for each of these eigenvalues of the grid; empty for one that is not found again. */
  public static List<Optional<DampingSensitivity>> of(
      SparseLinearisation grid, List<Complex> eigenvalues) {
    Map<String, Integer> places = new HashMap<>();
    grid.devices().forEach(device -> places.put(device.id(), places.size()));
    List<Eigenpair> known = new ArrayList<>();
    return new ResolventPool(new CharacteristicMatrix(grid), 1)
        .map(
            eigenvalues,
            (resolvent, value) -> {
              Optional<Eigenpair> found =
                  RayleighIteration.from(value, resolvent, known, known.size());
              found.ifPresent(known::add);
              return found.map(pair -> new DampingSensitivity(resolvent, pair, places));
            });
  }

  @Override
  public double ofDevice(DeviceJacobian device) {
    CharacteristicMatrix matrix = mode.matrix;
    Integer place = places.get(device.id());
    if (place == null || device.states() != matrix.grid.devices().get(place).states()) {
      return Double.NaN;
    }
    Linearisation admittance = DeviceAdmittance.of(device, matrix.resistance[place]);
    int node = matrix.inputNode[place];
    double[] x = new double[2 * device.states()];
    for (int state = 0; state < device.states(); state++) {
      Complex entry = mode.right(place, state);
      x[2 * state] = entry.re();
      x[2 * state + 1] = entry.im();
    }
    Complex sum = Complex.ZERO;
    for (int state = 0; state < device.states(); state++) {
      Complex rate =
          ComplexVectors.rowTimes(admittance.a(), state, x, 0)
              .plus(ComplexVectors.rowTimes(admittance.b(), state, voltages, 4 * node));
      sum = sum.plus(mode.left(place, state).times(rate));
    }
    for (int row = 0; row < 2; row++) {
      sum =
          sum.plus(
              ComplexVectors.entry(leftVoltages, 2 * node + row)
                  .times(ComplexVectors.rowTimes(admittance.c(), row, x, 0)));
    }
    return weight.times(sum).re() + ofBlock(node, node, admittance.d());
  }

  @Override
  public double ofBlock(int rowBus, int columnBus, DMatrixRMaj block) {
    Complex sum = Complex.ZERO;
    for (int row = 0; row < 2; row++) {
      Complex current = ComplexVectors.rowTimes(block, row, voltages, 4 * columnBus);
      sum = sum.plus(ComplexVectors.entry(leftVoltages, 2 * rowBus + row).times(current));
    }
    return weight.times(sum).re();
  }
}
