package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;
import io.gridcert.grid.sparse.ComplexBlockLu;
import java.util.Arrays;

/**
 * The grid factored at one s after another. It gives det K(s), and applies (sI − A)⁻¹ for the state
 * matrix A, which is never formed. One instance serves one thread.
 *
 * <pre>
 * With R = (sI − H)⁻¹ for each device, y = (sI − A)⁻¹·b is   K·v = −Σ C·R·b      y = R·b + R·B·v
 * and with the transposes                                   Kᵀ·ψ = −Σ (R·B)ᵀ·b   y = Rᵀ·(b + Cᵀ·ψ)
 * </pre>
 */
final class GridResolvent {
  final CharacteristicMatrix matrix;

  /** The v, or the ψ, of the last product. */
  final double[] atNodes;

  private final ComplexBlockLu factors;
  private final ShiftedHessenberg[] devices;
  private final int[] nodes;

  /** The two columns of R·B, each as a vector of all states. */
  private final double[][] driven;

  private final double[] blocks;

  GridResolvent(CharacteristicMatrix matrix) {
    this.matrix = matrix;
    factors = matrix.newFactors();
    devices =
        Arrays.stream(matrix.models)
            .map(model -> new ShiftedHessenberg(model.h))
            .toArray(ShiftedHessenberg[]::new);
    nodes = Arrays.stream(matrix.dynamic).map(device -> matrix.inputNode[device]).toArray();
    driven = new double[2][matrix.vectorLength];
    blocks = new double[8 * devices.length];
    atNodes = new double[4 * matrix.nodes];
  }

  /** ln det K(s), up to whole turns of its phase. It is not finite if K(s) is singular. */
  Complex logDeterminant(Complex s) {
    evaluateDevices(s);
    return factors.factor(nodes, blocks, true);
  }

  /** Factors at an s that may be next to an eigenvalue, for the products below. */
  void shiftTo(Complex s) {
    evaluateDevices(s);
    factors.factor(nodes, blocks, false);
  }

  double[] times(double[] b) {
    double[] y = b.clone();
    Arrays.fill(atNodes, 0);
    for (int k = 0; k < devices.length; k++) {
      devices[k].solve(y, matrix.first[k]);
      for (int row = 0; row < 2; row++) {
        Complex current = ComplexVectors.rowTimes(matrix.models[k].c, row, y, matrix.first[k]);
        atNodes[4 * nodes[k] + 2 * row] -= current.re();
        atNodes[4 * nodes[k] + 2 * row + 1] -= current.im();
      }
    }
    factors.solve(atNodes);
    for (int k = 0; k < devices.length; k++) {
      int end = matrix.first[k] + 2 * matrix.models[k].states;
      for (int column = 0; column < 2; column++) {
        double re = atNodes[4 * nodes[k] + 2 * column];
        double im = atNodes[4 * nodes[k] + 2 * column + 1];
        double[] response = driven[column];
        for (int i = matrix.first[k]; i < end; i += 2) {
          y[i] += response[i] * re - response[i + 1] * im;
          y[i + 1] += response[i] * im + response[i + 1] * re;
        }
      }
    }
    return y;
  }

  double[] transposedTimes(double[] b) {
    Arrays.fill(atNodes, 0);
    for (int k = 0; k < devices.length; k++) {
      int end = matrix.first[k] + 2 * matrix.models[k].states;
      for (int column = 0; column < 2; column++) {
        double re = 0;
        double im = 0;
        double[] response = driven[column];
        for (int i = matrix.first[k]; i < end; i += 2) {
          re += response[i] * b[i] - response[i + 1] * b[i + 1];
          im += response[i] * b[i + 1] + response[i + 1] * b[i];
        }
        atNodes[4 * nodes[k] + 2 * column] -= re;
        atNodes[4 * nodes[k] + 2 * column + 1] -= im;
      }
    }
    factors.solveTransposed(atNodes);
    double[] y = b.clone();
    for (int k = 0; k < devices.length; k++) {
      int n = matrix.models[k].states;
      double[] c = matrix.models[k].c.data;
      int node = 4 * nodes[k];
      for (int state = 0; state < n; state++) {
        int i = matrix.first[k] + 2 * state;
        y[i] += c[state] * atNodes[node] + c[n + state] * atNodes[node + 2];
        y[i + 1] += c[state] * atNodes[node + 1] + c[n + state] * atNodes[node + 3];
      }
      devices[k].solveTransposed(y, matrix.first[k]);
    }
    return y;
  }

  private void evaluateDevices(Complex s) {
    for (int k = 0; k < devices.length; k++) {
      HessenbergDevice model = matrix.models[k];
      int first = matrix.first[k];
      devices[k].factor(s.re(), s.im());
      for (int column = 0; column < 2; column++) {
        double[] response = driven[column];
        for (int state = 0; state < model.states; state++) {
          response[first + 2 * state] = model.b.data[2 * state + column];
          response[first + 2 * state + 1] = 0;
        }
        devices[k].solve(response, first);
        for (int row = 0; row < 2; row++) {
          Complex entry = ComplexVectors.rowTimes(model.c, row, response, first);
          blocks[8 * k + 4 * row + 2 * column] = entry.re();
          blocks[8 * k + 4 * row + 2 * column + 1] = entry.im();
        }
      }
    }
  }
}
