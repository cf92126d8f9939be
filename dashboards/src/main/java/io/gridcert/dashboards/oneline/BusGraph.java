package io.gridcert.dashboards.oneline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An undirected graph with no loops and no parallel edges. */
final class BusGraph {
  private final List<List<Integer>> neighbours = new ArrayList<>();
  private final List<int[]> edges = new ArrayList<>();

  int addNode() {
    neighbours.add(new ArrayList<>());
    return neighbours.size() - 1;
  }

  void join(int a, int b) {
    if (a != b && !neighbours.get(a).contains(b)) {
      neighbours.get(a).add(b);
      neighbours.get(b).add(a);
      edges.add(new int[] {a, b});
    }
  }

  int size() {
    return neighbours.size();
  }

  List<Integer> neighbours(int node) {
    return neighbours.get(node);
  }

  List<int[]> edges() {
    return edges;
  }

  /** The number of edges from this node to each; -1 where there is no path. */
  int[] hopsFrom(int start) {
    int[] hops = new int[size()];
    Arrays.fill(hops, -1);
    spread(start, hops);
    return hops;
  }

  /** A copy whose islands are tied into a tree, so that a layout keeps them together. */
  BusGraph connected() {
    var copy = new BusGraph();
    neighbours.forEach(node -> copy.addNode());
    edges.forEach(edge -> copy.join(edge[0], edge[1]));
    int[] hops = new int[size()];
    Arrays.fill(hops, -1);
    List<Integer> rims = new ArrayList<>();
    for (int node = 0; node < size(); node++) {
      if (hops[node] < 0) {
        rims.add(spread(node, hops));
        copy.join(rims.get(rims.size() - 1), rims.get((rims.size() - 1) / 2));
      }
    }
    return copy;
  }

  /** Fills in the hops of one island, breadth first, and returns its furthest node. */
  private int spread(int start, int[] hops) {
    List<Integer> queue = new ArrayList<>(List.of(start));
    hops[start] = 0;
    for (int head = 0; head < queue.size(); head++) {
      int node = queue.get(head);
      for (int next : neighbours.get(node)) {
        if (hops[next] < 0) {
          hops[next] = hops[node] + 1;
          queue.add(next);
        }
      }
    }
    return queue.get(queue.size() - 1);
  }
}
