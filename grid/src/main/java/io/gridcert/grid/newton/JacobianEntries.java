package io.gridcert.grid.newton;

import io.gridcert.core.api.Internal;

/** Receives entries of a Jacobian matrix. Those at one place are to be summed. */
@Internal
public interface JacobianEntries {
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
