package io.gridcert.grid.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SparseLuTest {
  @Test
  void solvesUnsymmetricSystemsWithRepeatedEntriesAndAnEmptyDiagonal() {
    var random = new Random(7);
    int size = 300;
    double[] x = random.doubles(size, -1, 1).toArray();
    double[] b = new double[size];
    var matrix = new SparseMatrix(size);
    for (int row = 0; row < size; row++) {
      for (int k = 0; k < 5; k++) {
        int column = k < 2 ? (row + 1) % size : random.nextInt(size);
        double value = k < 2 ? 3 : random.nextDouble(-1, 1);
        matrix.add(row, column, value);
        b[row] += value * x[column];
      }
    }
    SparseLu lu = SparseLu.factor(matrix, matrix.minimumDegree()).orElseThrow();
    assertThat(lu.solve(b)).containsExactly(x, within(1e-10));
  }

  @Test
  void theHubOfAStarIsEliminatedAfterItsSpokes() {
    Ordering ordering = Ordering.minimumDegree(5, new int[] {0, 0, 0, 0}, new int[] {1, 2, 3, 4});
    assertThat(ordering.place(0)).isGreaterThanOrEqualTo(3);
    assertThat(ordering.inPairs().place(1)).isEqualTo(2 * ordering.place(0) + 1);
  }

  @Test
  void refusesAZeroPivotAndNaN() {
    for (double corner : new double[] {0, Double.NaN, Double.POSITIVE_INFINITY}) {
      var matrix = new SparseMatrix(2);
      matrix.add(0, 0, 1);
      matrix.add(1, 1, corner);
      assertThat(SparseLu.factor(matrix, matrix.minimumDegree())).isEmpty();
    }
  }
}
