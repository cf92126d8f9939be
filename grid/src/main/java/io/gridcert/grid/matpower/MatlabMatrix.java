package io.gridcert.grid.matpower;

import io.gridcert.core.failure.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A MATLAB matrix. Each row remembers the line that it was written on, for messages. */
final class MatlabMatrix implements MatlabValue {
  private static final long MOST_ENTRIES = 5_000_000;

  final int rows;
  final int columns;

  /** Whether it came from a comparison, and so selects as a mask. */
  final boolean logical;

  private final double[] values;
  private final int[] lines;

  private MatlabMatrix(int rows, int columns, boolean logical) {
    requireSize((double) Math.max(rows, 1) * Math.max(columns, 1));
    this.rows = rows;
    this.columns = columns;
    this.logical = logical;
    values = new double[rows * columns];
    lines = new int[rows];
  }

  static void requireSize(double entries) {
    if (!(entries <= MOST_ENTRIES)) {
      throw new InputException(
          "a matrix has more than " + MOST_ENTRIES + " entries; check its size");
    }
  }

  static MatlabMatrix filled(int rows, int columns, double value) {
    var result = new MatlabMatrix(Math.max(rows, 0), Math.max(columns, 0), false);
    Arrays.fill(result.values, value);
    return result;
  }

  static MatlabMatrix row(int line, double... values) {
    var result = new MatlabMatrix(1, values.length, false);
    System.arraycopy(values, 0, result.values, 0, values.length);
    result.lines[0] = line;
    return result;
  }

  /** The parts one above another. They have the same number of columns. */
  static MatlabMatrix stacked(List<MatlabMatrix> parts) {
    requireSize(parts.stream().mapToDouble(part -> part.values.length).sum());
    int rows = parts.stream().mapToInt(part -> part.rows).sum();
    var result = new MatlabMatrix(rows, parts.isEmpty() ? 0 : parts.get(0).columns, false);
    int row = 0;
    for (MatlabMatrix part : parts) {
      System.arraycopy(part.values, 0, result.values, row * result.columns, part.values.length);
      System.arraycopy(part.lines, 0, result.lines, row, part.rows);
      row += part.rows;
    }
    return result;
  }

  static MatlabMatrix sideBySide(List<MatlabMatrix> parts, int line) {
    int rows = parts.get(0).rows;
    if (parts.stream().anyMatch(part -> part.rows != rows)) {
      throw new InputException("the parts of this row differ in height; check their sizes");
    }
    requireSize(parts.stream().mapToDouble(part -> part.values.length).sum());
    var result = new MatlabMatrix(rows, parts.stream().mapToInt(part -> part.columns).sum(), false);
    int column = 0;
    for (MatlabMatrix part : parts) {
      for (int row = 0; row < rows; row++) {
        System.arraycopy(
            part.values,
            row * part.columns,
            result.values,
            row * result.columns + column,
            part.columns);
      }
      column += part.columns;
    }
    Arrays.fill(result.lines, line);
    return result;
  }

  double get(int row, int column) {
    return values[row * columns + column];
  }

  int lineOf(int row) {
    return lines[row];
  }

  int count() {
    return values.length;
  }

  double scalar() {
    if (count() != 1) {
      throw new InputException("a " + shape() + " matrix stands where one number is needed");
    }
    return values[0];
  }

  MatlabMatrix map(DoubleUnaryOperator function, boolean givesLogical) {
    return combine(this, (value, same) -> function.applyAsDouble(value), givesLogical);
  }

  /** Entry by entry; a single row or column is repeated to fit. */
  MatlabMatrix combine(MatlabMatrix other, DoubleBinaryOperator operator, boolean givesLogical) {
    var result =
        new MatlabMatrix(
            fit(rows, other.rows, other), fit(columns, other.columns, other), givesLogical);
    for (int i = 0; i < result.rows; i++) {
      result.lines[i] = lines[i % rows];
      for (int j = 0; j < result.columns; j++) {
        result.values[i * result.columns + j] =
            operator.applyAsDouble(
                get(i % rows, j % columns), other.get(i % other.rows, j % other.columns));
      }
    }
    return result;
  }

  MatlabMatrix transposed() {
    var result = new MatlabMatrix(columns, rows, logical);
    Arrays.setAll(result.values, k -> get(k % rows, k / rows));
    return result;
  }

  /** The places, from 0, that this matrix selects as a subscript. */
  int[] asSubscript() {
    double[] byColumn = transposed().values;
    if (logical) {
      return IntStream.range(0, byColumn.length).filter(i -> byColumn[i] != 0).toArray();
    }
    if (!Arrays.stream(byColumn).allMatch(i -> i >= 1 && i <= MOST_ENTRIES && i == Math.rint(i))) {
      throw new InputException("a subscript is not a whole number from 1; correct it");
    }
    return Arrays.stream(byColumn).mapToInt(i -> (int) i - 1).toArray();
  }

  MatlabMatrix select(int[] someRows, int[] someColumns) {
    if (reach(someRows) > rows || reach(someColumns) > columns) {
      throw new InputException("a subscript is outside the " + shape() + " matrix; correct it");
    }
    var result = new MatlabMatrix(someRows.length, someColumns.length, logical);
    Arrays.setAll(
        result.values, k -> get(someRows[k / result.columns], someColumns[k % result.columns]));
    Arrays.setAll(result.lines, i -> lines[someRows[i]]);
    return result;
  }

  /** A copy with these places replaced. It grows to hold them, as MATLAB's does. */
  MatlabMatrix assigned(int[] someRows, int[] someColumns, MatlabMatrix given, int line) {
    boolean sameShape = given.rows == someRows.length && given.columns == someColumns.length;
    boolean bothVectors =
        Math.min(given.rows, given.columns) == 1
            && Math.min(someRows.length, someColumns.length) == 1
            && given.count() == someRows.length * someColumns.length;
    if (given.count() != 1 && !sameShape && !bothVectors) {
      throw new InputException(
          "a %s matrix does not fit %s×%s places; check the subscripts"
              .formatted(given.shape(), someRows.length, someColumns.length));
    }
    requireSize((double) someRows.length * someColumns.length);
    var result =
        new MatlabMatrix(
            Math.max(rows, reach(someRows)), Math.max(columns, reach(someColumns)), false);
    Arrays.setAll(result.lines, i -> i < rows ? lines[i] : line);
    for (int i = 0; i < rows; i++) {
      System.arraycopy(values, i * columns, result.values, i * result.columns, columns);
    }
    int k = 0;
    for (int row : someRows) {
      for (int column : someColumns) {
        result.values[row * result.columns + column] = given.values[k++ % given.count()];
      }
    }
    return result;
  }

  private int fit(int own, int others, MatlabMatrix other) {
    if (own != others && own != 1 && others != 1) {
      throw new InputException(
          "a " + shape() + " and a " + other.shape() + " matrix do not fit together");
    }
    return own == 1 ? others : own;
  }

  private static int reach(int[] places) {
    return Arrays.stream(places).max().orElse(-1) + 1;
  }

  private String shape() {
    return rows + "×" + columns;
  }
}
