package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;

/**
 * An eigenvalue with its right and left vectors, in the devices' Hessenberg states. Each has length
 * 1, and neither array is ever changed.
 *
 * @param overlap leftᵀ·right
 */
@SuppressWarnings("ArrayRecordComponent")
record Eigenpair(Complex value, double[] right, double[] left, Complex overlap) {
  Eigenpair conjugate() {
    return new Eigenpair(
        value.conjugate(),
        ComplexVectors.conjugate(right),
        ComplexVectors.conjugate(left),
        overlap.conjugate());
  }

  /** Takes this mode out of a right vector, and leaves every other mode in it as it was. */
  void removeFromRight(double[] x) {
    ComplexVectors.subtract(x, ComplexVectors.dot(left, false, x).over(overlap), right);
  }

  void removeFromLeft(double[] w) {
    ComplexVectors.subtract(w, ComplexVectors.dot(right, false, w).over(overlap), left);
  }
}
