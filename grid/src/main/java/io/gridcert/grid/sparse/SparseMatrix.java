package io.gridcert.grid.sparse;

import io.gridcert.core.api.Internal;
import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixSparseCSC;

/** A real square matrix under assembly. Entries added at one place are summed. */
public final class SparseMatrix {
  private final int size;
  private int[] rows = new int[64];
  private int[] columns = new int[64];
  private double[] values = new double[64];
  private int count;

  public SparseMatrix(int size) {
    this.size = size;
  }

  public int size() {
    return size;
  }

  public void add(int row, int column, double value) {
    if (count == values.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      columns = Arrays.copyOf(columns, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    rows[count] = Objects.checkIndex(row, size);
    columns[count] = Objects.checkIndex(column, size);
    values[count++] = value;
  }

  /** Adds re + j·im as the block [re −im; im re], at rows 2·row and columns 2·column onwards. */
  public void addComplex(int row, int column, double re, double im) {
    add(2 * row, 2 * column, re);
    add(2 * row, 2 * column + 1, -im);
    add(2 * row + 1, 2 * column, im);
    add(2 * row + 1, 2 * column + 1, re);
  }

  /** An order of elimination for this pattern. It serves every matrix with the same pattern. */
  public Ordering minimumDegree() {
    return Ordering.minimumDegree(size, Arrays.copyOf(rows, count), Arrays.copyOf(columns, count));
  }

  @Internal
  public boolean isFinite() {
    return Arrays.stream(values, 0, count).allMatch(Double::isFinite);
  }

  /** Receives entries. One place may come more than once, and their sum is meant. */
  interface EntryVisitor {
    void visit(int row, int column, double value);
  }

  void forEach(EntryVisitor visitor) {
    for (int k = 0; k < count; k++) {
      visitor.visit(rows[k], columns[k], values[k]);
    }
  }

  /** The matrix with rows and columns moved to their places in the ordering. */
  DMatrixSparseCSC compressed(Ordering ordering) {
    int[] start = new int[size + 1];
    for (int k = 0; k < count; k++) {
      start[ordering.place(columns[k]) + 1]++;
    }
    for (int column = 0; column < size; column++) {
      start[column + 1] += start[column];
    }
    int[] next = start.clone();
    int[] byColumn = new int[count];
    for (int k = 0; k < count; k++) {
      byColumn[next[ordering.place(columns[k])]++] = k;
    }
    var matrix = new DMatrixSparseCSC(size, size, count);
    int[] slotOfRow = new int[size];
    Arrays.fill(slotOfRow, -1);
    for (int column = 0; column < size; column++) {
      for (int at = start[column]; at < start[column + 1]; at++) {
        int row = ordering.place(rows[byColumn[at]]);
        if (slotOfRow[row] < matrix.col_idx[column]) {
          slotOfRow[row] = matrix.nz_length++;
          matrix.nz_rows[slotOfRow[row]] = row;
        }
        matrix.nz_values[slotOfRow[row]] += values[byColumn[at]];
      }
      matrix.col_idx[column + 1] = matrix.nz_length;
    }
    matrix.indicesSorted = false;
    return matrix;
  }
}
