package io.gridcert.grid.sparse;

/**
 * Arithmetic on complex 2×2 blocks and 2-vectors inside arrays of doubles. A block is eight
 * numbers, row by row, and a vector is four; each entry's real part comes first.
 *
 * <p>Math.fma is not used: on a virtual machine that hides the instruction it is a thousand times
 * slower.
 */
final class ComplexBlocks {
  static final int SIZE = 8;

  private ComplexBlocks() {}

  /** Inverts the block at {@code at}, and multiplies {@code product} by its determinant. */
  static void invert(double[] m, int at, double[] product) {
    double re =
        m[at] * m[at + 6] - m[at + 1] * m[at + 7] - m[at + 2] * m[at + 4] + m[at + 3] * m[at + 5];
    double im =
        m[at] * m[at + 7] + m[at + 1] * m[at + 6] - m[at + 2] * m[at + 5] - m[at + 3] * m[at + 4];
    scale(product, 0, product[0], product[1], re, im);
    double reciprocal = 1 / (re * re + im * im);
    re *= reciprocal;
    im *= -reciprocal;
    double firstRe = m[at];
    double firstIm = m[at + 1];
    scale(m, at, m[at + 6], m[at + 7], re, im);
    scale(m, at + 2, -m[at + 2], -m[at + 3], re, im);
    scale(m, at + 4, -m[at + 4], -m[at + 5], re, im);
    scale(m, at + 6, firstRe, firstIm, re, im);
  }

  /** x ← xᵀ·M for a vector x, which may be a block's row. Returns the sum of its parts' sizes. */
  static double timesBlock(double[] x, int i, double[] m, int at) {
    double aRe = x[i];
    double aIm = x[i + 1];
    double bRe = x[i + 2];
    double bIm = x[i + 3];
    x[i] = aRe * m[at] - aIm * m[at + 1] + bRe * m[at + 4] - bIm * m[at + 5];
    x[i + 1] = aRe * m[at + 1] + aIm * m[at] + bRe * m[at + 5] + bIm * m[at + 4];
    x[i + 2] = aRe * m[at + 2] - aIm * m[at + 3] + bRe * m[at + 6] - bIm * m[at + 7];
    x[i + 3] = aRe * m[at + 3] + aIm * m[at + 2] + bRe * m[at + 7] + bIm * m[at + 6];
    return Math.abs(x[i]) + Math.abs(x[i + 1]) + Math.abs(x[i + 2]) + Math.abs(x[i + 3]);
  }

  /** x ← M·x. */
  static void blockTimes(double[] m, int at, double[] x, int i) {
    double aRe = x[i];
    double aIm = x[i + 1];
    double bRe = x[i + 2];
    double bIm = x[i + 3];
    x[i] = aRe * m[at] - aIm * m[at + 1] + bRe * m[at + 2] - bIm * m[at + 3];
    x[i + 1] = aRe * m[at + 1] + aIm * m[at] + bRe * m[at + 3] + bIm * m[at + 2];
    x[i + 2] = aRe * m[at + 4] - aIm * m[at + 5] + bRe * m[at + 6] - bIm * m[at + 7];
    x[i + 3] = aRe * m[at + 5] + aIm * m[at + 4] + bRe * m[at + 7] + bIm * m[at + 6];
  }

  /** The vector at {@code to} loses M, or Mᵀ, times the vector at {@code from}. */
  static void subtractTimes(double[] x, int to, double[] m, int at, boolean transposed, int from) {
    int above = transposed ? at + 4 : at + 2;
    int below = transposed ? at + 2 : at + 4;
    double aRe = x[from];
    double aIm = x[from + 1];
    double bRe = x[from + 2];
    double bIm = x[from + 3];
    x[to] -= aRe * m[at] - aIm * m[at + 1] + (bRe * m[above] - bIm * m[above + 1]);
    x[to + 1] -= aRe * m[at + 1] + aIm * m[at] + (bRe * m[above + 1] + bIm * m[above]);
    x[to + 2] -= aRe * m[below] - aIm * m[below + 1] + (bRe * m[at + 6] - bIm * m[at + 7]);
    x[to + 3] -= aRe * m[below + 1] + aIm * m[below] + (bRe * m[at + 7] + bIm * m[at + 6]);
  }

  /**
   * The inner loop of elimination: for each of {@code count} blocks U that follow each other from
   * {@code upper}, the block whose place is next in {@code targets} loses L·U.
   */
  static void subtractProducts(
      double[] m, int lower, int upper, int count, int[] targets, int first) {
    double aRe = m[lower];
    double aIm = m[lower + 1];
    double bRe = m[lower + 2];
    double bIm = m[lower + 3];
    double cRe = m[lower + 4];
    double cIm = m[lower + 5];
    double dRe = m[lower + 6];
    double dIm = m[lower + 7];
    for (int j = 0; j < count; j++) {
      int to = SIZE * targets[first + j];
      int from = upper + SIZE * j;
      double topRe = m[from];
      double topIm = m[from + 1];
      double lowRe = m[from + 4];
      double lowIm = m[from + 5];
      m[to] -= aRe * topRe - aIm * topIm + (bRe * lowRe - bIm * lowIm);
      m[to + 1] -= aRe * topIm + aIm * topRe + (bRe * lowIm + bIm * lowRe);
      m[to + 4] -= cRe * topRe - cIm * topIm + (dRe * lowRe - dIm * lowIm);
      m[to + 5] -= cRe * topIm + cIm * topRe + (dRe * lowIm + dIm * lowRe);
      topRe = m[from + 2];
      topIm = m[from + 3];
      lowRe = m[from + 6];
      lowIm = m[from + 7];
      m[to + 2] -= aRe * topRe - aIm * topIm + (bRe * lowRe - bIm * lowIm);
      m[to + 3] -= aRe * topIm + aIm * topRe + (bRe * lowIm + bIm * lowRe);
      m[to + 6] -= cRe * topRe - cIm * topIm + (dRe * lowRe - dIm * lowIm);
      m[to + 7] -= cRe * topIm + cIm * topRe + (dRe * lowIm + dIm * lowRe);
    }
  }

  private static void scale(double[] m, int at, double aRe, double aIm, double bRe, double bIm) {
    m[at] = aRe * bRe - aIm * bIm;
    m[at + 1] = aRe * bIm + aIm * bRe;
  }
}
