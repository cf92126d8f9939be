package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;
import org.ejml.data.DMatrixRMaj;

/** Complex vectors as arrays of doubles, in which each entry's real part comes first. */
final class ComplexVectors {
  private ComplexVectors() {}

  static Complex entry(double[] x, int index) {
    return new Complex(x[2 * index], x[2 * index + 1]);
  }

  /** aᵀ·x, or aᴴ·x. */
  static Complex dot(double[] a, boolean conjugated, double[] x) {
    double reRe = 0;
    double imIm = 0;
    double reIm = 0;
    double imRe = 0;
    for (int i = 0; i < x.length; i += 2) {
      reRe += a[i] * x[i];
      imIm += a[i + 1] * x[i + 1];
      reIm += a[i] * x[i + 1];
      imRe += a[i + 1] * x[i];
    }
    return conjugated
        ? new Complex(reRe + imIm, reIm - imRe)
        : new Complex(reRe - imIm, reIm + imRe);
  }

  /** x ← x − factor·a. */
  static void subtract(double[] x, Complex factor, double[] a) {
    double re = factor.re();
    double im = factor.im();
    for (int i = 0; i < x.length; i += 2) {
      double aRe = a[i];
      double aIm = a[i + 1];
      x[i] -= re * aRe - im * aIm;
      x[i + 1] -= re * aIm + im * aRe;
    }
  }

  static double norm(double[] x) {
    return Math.sqrt(dot(x, true, x).re());
  }

  /** Scales x to length 1, and returns the length that it had. */
  static double normalise(double[] x) {
    double norm = norm(x);
    double factor = 1 / norm;
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
    return norm;
  }

  static double[] conjugate(double[] x) {
    double[] mirrored = x.clone();
    for (int i = 1; i < x.length; i += 2) {
      mirrored[i] = -x[i];
    }
    return mirrored;
  }

  /** A real matrix's row times the vector that starts at {@code first}. */
  static Complex rowTimes(DMatrixRMaj m, int row, double[] x, int first) {
    double re = 0;
    double im = 0;
    for (int j = 0; j < m.numCols; j++) {
      re += m.data[row * m.numCols + j] * x[first + 2 * j];
      im += m.data[row * m.numCols + j] * x[first + 2 * j + 1];
    }
    return new Complex(re, im);
  }
}
