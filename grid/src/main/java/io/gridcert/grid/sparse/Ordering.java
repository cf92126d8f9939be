package io.gridcert.grid.sparse;

import io.gridcert.core.api.Internal;
import java.util.Arrays;
import java.util.PriorityQueue;

/** The order in which unknowns are eliminated. Immutable. */
public final class Ordering {
  private final int[] places;

  private Ordering(int[] places) {
    this.places = places;
  }

  /**
   * Always eliminates the node with the fewest neighbours, whose neighbours then become a clique.
   * Edge k joins {@code from[k]} and {@code to[k]}; loops and repeats are harmless.
   */
  public static Ordering minimumDegree(int nodes, int[] from, int[] to) {
    int[][] neighbours = adjacency(nodes, from, to);
    int[] places = new int[nodes];
    Arrays.fill(places, -1);
    var queue = new PriorityQueue<Long>();
    for (int node = 0; node < nodes; node++) {
      queue.add(key(neighbours[node].length, node));
    }
    int placed = 0;
    while (placed < nodes) {
      long key = queue.remove();
      int node = (int) key;
      // A node is queued again whenever its degree changes, so old keys are passed over.
      if (places[node] < 0 && key == key(neighbours[node].length, node)) {
        places[node] = placed++;
        for (int other : neighbours[node]) {
          neighbours[other] = union(neighbours[other], neighbours[node], node, other);
          queue.add(key(neighbours[other].length, other));
        }
      }
    }
    return new Ordering(places);
  }

  /** The order for two unknowns a node, numbered 2·node and 2·node + 1, which stay together. */
  public Ordering inPairs() {
    int[] doubled = new int[2 * places.length];
    Arrays.setAll(doubled, unknown -> 2 * places[unknown / 2] + unknown % 2);
    return new Ordering(doubled);
  }

  int size() {
    return places.length;
  }

  /** How many unknowns are eliminated before this one. */
  @Internal
  public int place(int unknown) {
    return places[unknown];
  }

  private static long key(int degree, int node) {
    return ((long) degree << Integer.SIZE) | node;
  }

  static int[][] adjacency(int nodes, int[] from, int[] to) {
    int[] degree = new int[nodes];
    for (int k = 0; k < from.length; k++) {
      degree[from[k]]++;
      degree[to[k]]++;
    }
    int[][] neighbours = new int[nodes][];
    Arrays.setAll(neighbours, node -> new int[degree[node]]);
    for (int k = 0; k < from.length; k++) {
      neighbours[from[k]][--degree[from[k]]] = to[k];
      neighbours[to[k]][--degree[to[k]]] = from[k];
    }
    for (int node = 0; node < nodes; node++) {
      Arrays.sort(neighbours[node]);
      neighbours[node] = union(neighbours[node], new int[0], node, node);
    }
    return neighbours;
  }

  /** Merges two sorted lists, without repeats and without the two nodes named. */
  static int[] union(int[] a, int[] b, int eliminated, int self) {
    int[] merged = new int[a.length + b.length];
    int count = 0;
    int i = 0;
    int j = 0;
    while (i < a.length || j < b.length) {
      int next = j == b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
      if (next != eliminated && next != self && (count == 0 || merged[count - 1] != next)) {
        merged[count++] = next;
      }
    }
    return Arrays.copyOf(merged, count);
  }
}
