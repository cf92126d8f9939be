package io.gridcert.grid.conditions;

/** A dense Hermitian matrix, of which the upper triangle is stored. */
final class HermitianMatrix {
  private static final int BISECTIONS = 20;

  private final double[][] re;
  private final double[][] im;

  HermitianMatrix(int size) {
    re = new double[size][size];
    im = new double[size][size];
  }

  /** Adds the Hermitian part of a matrix that has this one entry. */
  void addHermitianPart(int row, int column, double g, double b) {
    if (row == column) {
      re[row][row] += g;
    } else {
      re[Math.min(row, column)][Math.max(row, column)] += g / 2;
      im[Math.min(row, column)][Math.max(row, column)] += (row < column ? b : -b) / 2;
    }
  }

  /** Whether every eigenvalue is above the bound: whether H − bound·I = UᴴU can be factorised. */
  boolean isAbove(double bound) {
    int size = re.length;
    double[][] upperRe = new double[size][];
    double[][] upperIm = new double[size][];
    for (int j = 0; j < size; j++) {
      double[] rowRe = re[j].clone();
      double[] rowIm = im[j].clone();
      for (int k = 0; k < j; k++) {
        subtractConjugateMultiple(rowRe, rowIm, upperRe[k], upperIm[k], j);
      }
      double pivot = rowRe[j] - bound;
      if (!(pivot > 0 && Double.isFinite(pivot))) {
        return false;
      }
      double scale = 1 / Math.sqrt(pivot);
      for (int i = j; i < size; i++) {
        rowRe[i] *= scale;
        rowIm[i] *= scale;
      }
      upperRe[j] = rowRe;
      upperIm[j] = rowIm;
    }
    return true;
  }

  /**
   * The smallest eigenvalue to about four digits, given that it lies between two negative bounds.
   */
  double smallestEigenvalue(double below, double above) {
    double low = below;
    double high = above;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = -Math.sqrt(low * high);
      if (isAbove(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** row −= conj(other[from])·other, from that column on. */
  private static void subtractConjugateMultiple(
      double[] rowRe, double[] rowIm, double[] otherRe, double[] otherIm, int from) {
    double a = otherRe[from];
    double b = otherIm[from];
    if (a != 0 || b != 0) {
      for (int i = from; i < rowRe.length; i++) {
        rowRe[i] -= a * otherRe[i] + b * otherIm[i];
      }
      for (int i = from; i < rowIm.length; i++) {
        rowIm[i] -= a * otherIm[i] - b * otherRe[i];
      }
    }
  }
}
