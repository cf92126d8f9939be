package io.gridcert.grid.dynamics;

/** A square system F(w) = 0. */
interface NonlinearSystem {
  /** Receives entries of ∂F/∂w. Those at one place are to be summed. */
  interface JacobianEntries {
    JacobianEntries IGNORED = (row, column, value) -> {};

    void add(int row, int column, double value);

    /** Adds re + j·im as the block [re −im; im re]. */
    default void addComplex(int row, int column, double re, double im) {
      add(row, column, re);
      add(row, column + 1, -im);
      add(row + 1, column, im);
      add(row + 1, column + 1, re);
    }
  }

  /**
   * A new array with F(w). Its slopes are reported too, zeros included, so the pattern is fixed.
   */
  double[] evaluate(double[] w, JacobianEntries slopes);
}
