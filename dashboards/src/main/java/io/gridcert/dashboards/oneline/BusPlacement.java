package io.gridcert.dashboards.oneline;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Finds a cell for each node. Every graph gets its overall shape from a stress layout; a small one
 * is then tidied by simulated annealing. The seeds are fixed, so every console draws the same.
 */
final class BusPlacement {
  private static final int MOST_NODES_TO_TIDY = 220;
  private static final int MOVES_PER_NODE = 1500;

  /** Bounds the moves times the nodes, and so the time. */
  private static final int EFFORT = 20_000_000;

  private static final int MOST_TRIES = 4;
  private static final double FIRST_TEMPERATURE = 3.5;
  private static final double LAST_TEMPERATURE = 0.35;

  private record ScoredLayout(LayoutLattice lattice, double cost) {}

  private BusPlacement() {}

  static LayoutLattice of(BusGraph graph) {
    int nodes = graph.size();
    if (nodes > MOST_NODES_TO_TIDY) {
      return untidied(graph);
    }
    int moves = Math.min(MOVES_PER_NODE * nodes, EFFORT / nodes);
    int tries = Math.min(MOST_TRIES, EFFORT / nodes / moves);
    return IntStream.range(0, tries)
        .mapToObj(seed -> tidied(graph, moves, new Random(seed)))
        .min(Comparator.comparingDouble(ScoredLayout::cost))
        .orElseThrow()
        .lattice();
  }

  /** Spread widely, with each leaf, such as a device, drawn in beside its bus. */
  private static LayoutLattice untidied(BusGraph graph) {
    var lattice = new LayoutLattice(StressLayout.of(graph.connected(), new Random(0)), 24);
    for (int node = 0; node < graph.size(); node++) {
      if (graph.neighbours(node).size() == 1) {
        lattice.moveBeside(node, graph.neighbours(node).get(0));
      }
    }
    return lattice;
  }

  private static ScoredLayout tidied(BusGraph graph, int moves, Random random) {
    var lattice =
        new LayoutLattice(
            StressLayout.of(graph.connected(), random), graph.size() <= 70 ? 1.9 : 2.8);
    var cost = new LayoutCost(graph, lattice);
    for (int move = 0; move < moves; move++) {
      double temperature =
          FIRST_TEMPERATURE * Math.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, (double) move / moves);
      int node = random.nextInt(graph.size());
      int reach = random.nextInt(4) == 0 ? 2 : 1;
      int column = lattice.x[node] + random.nextInt(2 * reach + 1) - reach;
      int row = lattice.y[node] + random.nextInt(2 * reach + 1) - reach;
      if (lattice.holds(column, row) && lattice.occupant(column, row) != node) {
        tryMove(lattice, cost, node, column, row, -temperature * Math.log(random.nextDouble()));
      }
    }
    return new ScoredLayout(lattice, cost.total());
  }

  private static void tryMove(
      LayoutLattice lattice, LayoutCost cost, int node, int column, int row, double tolerance) {
    int oldColumn = lattice.x[node];
    int oldRow = lattice.y[node];
    int other = lattice.occupant(column, row);
    double before = cost.of(node) + (other < 0 ? 0 : cost.of(other));
    lattice.swap(node, column, row);
    double after = cost.of(node) + (other < 0 ? 0 : cost.of(other));
    if (after - before > tolerance) {
      lattice.swap(node, oldColumn, oldRow);
    }
  }
}
