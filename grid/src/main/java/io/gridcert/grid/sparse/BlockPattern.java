package io.gridcert.grid.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the LU factors of a matrix of 2×2 blocks have entries, for one order of its nodes.
 * Immutable.
 *
 * <p>A pivot's blocks lie together: the diagonal one, then its row of U, then its column of L. The
 * pivots that no varying node precedes in the elimination tree come first, since their factors
 * never change.
 */
final class BlockPattern {
  /** The nodes, in the order of elimination. */
  final int[] pivots;

  final int constantPivots;

  /** By node: the nodes that are still joined to it when it is eliminated, in ascending order. */
  final int[][] neighbours;

  /** By node: the place of its diagonal block. */
  final int[] diagonal;

  /** By node: the places of the blocks that its elimination changes, row by row. */
  final int[][] updated;

  final int blocks;

  private final int[] rank;

  BlockPattern(int[] from, int[] to, int[] order, boolean[] varying) {
    int nodes = order.length;
    rank = new int[nodes];
    for (int k = 0; k < nodes; k++) {
      rank[order[k]] = k;
    }
    neighbours = laterNeighbours(from, to);
    boolean[] varies = varying.clone();
    for (int node : order) {
      int parent = -1;
      for (int other : neighbours[node]) {
        parent = parent < 0 || rank[other] < rank[parent] ? other : parent;
      }
      if (parent >= 0) {
        neighbours[parent] = Ordering.union(neighbours[parent], neighbours[node], parent, parent);
        varies[parent] |= varies[node];
      }
    }
    int[] constant = Arrays.stream(order).filter(node -> !varies[node]).toArray();
    constantPivots = constant.length;
    pivots =
        IntStream.concat(Arrays.stream(constant), Arrays.stream(order).filter(node -> varies[node]))
            .toArray();
    diagonal = new int[nodes];
    int next = 0;
    for (int node : pivots) {
      diagonal[node] = next;
      next += 1 + 2 * neighbours[node].length;
    }
    blocks = next;
    updated = new int[nodes][];
    Arrays.setAll(updated, node -> placesAmong(neighbours[node]));
  }

  int place(int row, int column) {
    if (row == column) {
      return diagonal[row];
    }
    return rank[row] < rank[column]
        ? diagonal[row] + 1 + Arrays.binarySearch(neighbours[row], column)
        : diagonal[column]
            + 1
            + neighbours[column].length
            + Arrays.binarySearch(neighbours[column], row);
  }

  private int[] placesAmong(int[] clique) {
    int[] places = new int[clique.length * clique.length];
    int next = 0;
    for (int row : clique) {
      for (int column : clique) {
        places[next++] = place(row, column);
      }
    }
    return places;
  }

  private int[][] laterNeighbours(int[] from, int[] to) {
    int[][] later = Ordering.adjacency(rank.length, from, to);
    for (int node = 0; node < later.length; node++) {
      int kept = 0;
      for (int other : later[node]) {
        if (rank[other] > rank[node]) {
          later[node][kept++] = other;
        }
      }
      later[node] = Arrays.copyOf(later[node], kept);
    }
    return later;
  }
}
