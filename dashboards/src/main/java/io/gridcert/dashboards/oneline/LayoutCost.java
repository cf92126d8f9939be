package io.gridcert.dashboards.oneline;

/** How far a drawing on a lattice is from what a draughtsman would make of it. */
final class LayoutCost {
  private static final double DIAGONAL = 2.5;
  private static final double OBLIQUE = 6;
  private static final double CROSSING = 16;
  private static final double THROUGH_A_NODE = 30;
  private static final double CLEARANCE_CELLS = 0.46;

  private final int[] x;
  private final int[] y;
  private final int[][] edges;
  private final int[][] neighbours;

  LayoutCost(BusGraph graph, LayoutLattice lattice) {
    x = lattice.x;
    y = lattice.y;
    edges = graph.edges().toArray(int[][]::new);
    neighbours = new int[graph.size()][];
    for (int node = 0; node < neighbours.length; node++) {
      neighbours[node] = graph.neighbours(node).stream().mapToInt(Integer::intValue).toArray();
    }
  }

  double total() {
    double cost = 0;
    for (int node = 0; node < x.length; node++) {
      cost += of(node);
    }
    return cost;
  }

  /** All the terms that depend on where this node is. */
  double of(int node) {
    double cost = 0;
    for (int other : neighbours[node]) {
      cost += shape(node, other);
      for (int[] edge : edges) {
        cost += crosses(node, other, edge[0], edge[1]) ? CROSSING : 0;
      }
      for (int third = 0; third < x.length; third++) {
        cost += grazes(node, other, third) ? THROUGH_A_NODE : 0;
      }
    }
    for (int[] edge : edges) {
      cost += grazes(edge[0], edge[1], node) ? THROUGH_A_NODE : 0;
    }
    return cost;
  }

  /** Short, and level or upright. A leaf, such as a device, is held closest to its bus. */
  private double shape(int a, int b) {
    int dx = Math.abs(x[a] - x[b]);
    int dy = Math.abs(y[a] - y[b]);
    double length =
        Math.max(dx, dy) * (neighbours[a].length == 1 || neighbours[b].length == 1 ? 1.5 : 0.8);
    return length + (dx == 0 || dy == 0 ? 0 : dx == dy ? DIAGONAL : OBLIQUE);
  }

  private boolean crosses(int a, int b, int c, int d) {
    return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
  }

  private boolean grazes(int a, int b, int node) {
    int along = (x[node] - x[a]) * (x[b] - x[a]) + (y[node] - y[a]) * (y[b] - y[a]);
    int squaredLength = (x[b] - x[a]) * (x[b] - x[a]) + (y[b] - y[a]) * (y[b] - y[a]);
    int across = side(a, b, node);
    return along > 0
        && along < squaredLength
        && across * across < CLEARANCE_CELLS * CLEARANCE_CELLS * squaredLength;
  }

  /** The cross product, whose sign tells on which side of the line from a to b the node is. */
  private int side(int a, int b, int node) {
    return (x[b] - x[a]) * (y[node] - y[a]) - (y[b] - y[a]) * (x[node] - x[a]);
  }
}
