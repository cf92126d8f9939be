package io.gridcert.grid.matpower;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;

/** One row of a case's table. Columns count from 1, as in MATPOWER's manual. */
record CaseTableRow(MatlabMatrix table, int index) {
  /** A finite number. */
  double number(int column, String name) {
    double value = limit(column, name);
    Require.finite(name, value);
    return value;
  }

  /** A number that may be infinite. */
  double limit(int column, String name) {
    if (column > table.columns) {
      throw new InputException(
          "the row has %s values, and %s should be number %s; add what is missing"
              .formatted(table.columns, name, column));
    }
    double value = table.get(index, column - 1);
    if (Double.isNaN(value)) {
      throw new InputException(name + " is NaN; give a number");
    }
    return value;
  }

  /** A limit that the row may leave out, or give as NaN. */
  double limitOr(int column, double absent) {
    double value = column > table.columns ? absent : table.get(index, column - 1);
    return Double.isNaN(value) ? absent : value;
  }

  int whole(int column, String name) {
    double value = number(column, name);
    if (value != (int) value) {
      throw new InputException(name + " is " + value + "; give a whole number");
    }
    return (int) value;
  }
}
