package io.gridcert.grid.count;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
import java.util.Arrays;
import java.util.Set;

/**
 * An eigenvalue that was counted and found, with its vectors. It stands for its conjugate too. A
 * device is known by its place in the linearisation's list. Immutable.
 */
@Internal
public final class CountedMode {
  final CharacteristicMatrix matrix;
  final Eigenpair pair;

  CountedMode(CharacteristicMatrix matrix, Eigenpair pair) {
    this.matrix = matrix;
    this.pair = pair;
  }

  /** In 1/s and rad/s. The imaginary part is not negative. */
  public Complex eigenvalue() {
    return pair.value();
  }

  /**
   * For each device, the sum of |right·left| over its states. They are not scaled to a total of 1.
   */
  public double[] participation() {
    return participation(Set.of());
  }

  /** The same without some states, by their places among all of the grid's. */
  double[] participation(Set<Integer> leftOut) {
    double[] sums = new double[matrix.inputNode.length];
    for (int k = 0; k < matrix.dynamic.length; k++) {
      HessenbergDevice model = matrix.models[k];
      for (int state = 0; state < model.states; state++) {
        sums[matrix.dynamic[k]] +=
            leftOut.contains(matrix.first[k] / 2 + state)
                ? 0
                : model.rightEntry(state, pair.right(), matrix.first[k]).magnitude()
                    * model.leftEntry(state, pair.left(), matrix.first[k]).magnitude();
      }
    }
    return sums;
  }

  /**
   * The size of the sum of these states' complex participation factors, which add up to 1 over all.
   */
  double shareOf(Set<Integer> states) {
    Complex sum = Complex.ZERO;
    for (int k = 0; k < matrix.dynamic.length; k++) {
      for (int state = 0; state < matrix.models[k].states; state++) {
        if (states.contains(matrix.first[k] / 2 + state)) {
          sum = sum.plus(right(matrix.dynamic[k], state).times(left(matrix.dynamic[k], state)));
        }
      }
    }
    return sum.over(pair.overlap()).magnitude();
  }

  /** How one state of a device moves in this mode, on a scale that all states share. */
  public Complex right(int device, int state) {
    int k = Arrays.binarySearch(matrix.dynamic, device);
    return matrix.models[k].rightEntry(state, pair.right(), matrix.first[k]);
  }

  Complex left(int device, int state) {
    int k = Arrays.binarySearch(matrix.dynamic, device);
    return matrix.models[k].leftEntry(state, pair.left(), matrix.first[k]);
  }
}
