package io.gridcert.dashboards.oneline;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Nodes on the cells of a rectangle, at most one to a cell. */
final class LayoutLattice {
  private static final double ASPECT = 1.35;

  final int columns;
  final int rows;
  final int[] x;
  final int[] y;
  private final int[] occupants;

  /** Stretches a free layout over the rectangle, and gives each node the nearest empty cell. */
  LayoutLattice(double[][] places, double cellsPerNode) {
    columns = (int) Math.ceil(Math.sqrt(places.length * cellsPerNode * ASPECT));
    rows = (int) Math.ceil(places.length * cellsPerNode / columns);
    x = new int[places.length];
    y = new int[places.length];
    occupants = new int[columns * rows];
    Arrays.fill(occupants, -1);
    var across = Arrays.stream(places).mapToDouble(place -> place[0]).summaryStatistics();
    var down = Arrays.stream(places).mapToDouble(place -> place[1]).summaryStatistics();
    for (int node = 0; node < places.length; node++) {
      settle(node, cell(places[node][0], across, columns), cell(places[node][1], down, rows));
    }
  }

  boolean holds(int column, int row) {
    return column >= 0 && column < columns && row >= 0 && row < rows;
  }

  /** The node on a cell, or -1. */
  int occupant(int column, int row) {
    return occupants[row * columns + column];
  }

  /** Moves a node to a cell. Any node there takes its old one. */
  void swap(int node, int column, int row) {
    int other = occupant(column, row);
    occupants[y[node] * columns + x[node]] = -1;
    if (other >= 0) {
      put(other, x[node], y[node]);
    }
    put(node, column, row);
  }

  /** Moves a node to the empty cell that is nearest to another node. */
  void moveBeside(int node, int other) {
    occupants[y[node] * columns + x[node]] = -1;
    settle(node, x[other], y[other]);
  }

  private void settle(int node, int column, int row) {
    for (int reach = 0; ; reach++) {
      for (int dx = -reach; dx <= reach; dx++) {
        int rest = reach - Math.abs(dx);
        for (int dy : new int[] {rest, -rest}) {
          if (holds(column + dx, row + dy) && occupant(column + dx, row + dy) < 0) {
            put(node, column + dx, row + dy);
            return;
          }
        }
      }
    }
  }

  private void put(int node, int column, int row) {
    x[node] = column;
    y[node] = row;
    occupants[row * columns + column] = node;
  }

  private static int cell(double value, DoubleSummaryStatistics range, int cells) {
    double span = Math.max(1e-9, range.getMax() - range.getMin());
    return (int) Math.round((value - range.getMin()) / span * (cells - 1));
  }
}
