package io.gridcert.dashboards.oneline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Places a connected graph so that distances on the page are near distances in hops.
 *
 * <p>It minimises Σ w·(|xi − xj| − d)², with w = 1/d², by stochastic gradient descent: each step
 * moves one node toward the right distance from another, by the share min(1, η·w), and η falls
 * exponentially. To keep the cost linear, a node heeds only the nodes within two hops and a few
 * pivots, each of which weighs as much as the nodes that it stands for.
 */
final class StressLayout {
  private static final int MOST_PIVOTS = 60;
  private static final int MOST_SECOND_NEIGHBOURS = 24;
  private static final int ROUNDS = 30;
  private static final double LAST_STEP = 0.1;

  private record StressTerm(int node, int anchor, int hops, float weight) {}

  private StressLayout() {}

  /** For each node {x, y}, in hops, about the origin, with the longest extent along x. */
  static double[][] of(BusGraph graph, Random random) {
    List<StressTerm> terms = nearTerms(graph);
    terms.addAll(pivotTerms(graph));
    Collections.shuffle(terms, random);
    double[][] places = new double[graph.size()][];
    Arrays.setAll(places, node -> new double[] {random.nextDouble(), random.nextDouble()});
    double firstStep = 1 / terms.stream().mapToDouble(StressTerm::weight).min().orElse(1);
    for (int round = 0; round < ROUNDS; round++) {
      double step = firstStep * Math.pow(LAST_STEP / firstStep, round / (ROUNDS - 1.0));
      for (StressTerm term : terms) {
        pull(
            places[term.node()],
            places[term.anchor()],
            term.hops(),
            Math.min(1, step * term.weight()) / 2);
      }
    }
    alongLongestAxis(places);
    return places;
  }

  private static void pull(double[] place, double[] anchor, int hops, double share) {
    double dx = place[0] - anchor[0];
    double dy = place[1] - anchor[1];
    double move = share * (hops / Math.max(1e-9, Math.sqrt(dx * dx + dy * dy)) - 1);
    place[0] += move * dx;
    place[1] += move * dy;
  }

  private static List<StressTerm> nearTerms(BusGraph graph) {
    List<StressTerm> terms = new ArrayList<>();
    for (int node = 0; node < graph.size(); node++) {
      int far = 0;
      for (int first : graph.neighbours(node)) {
        terms.add(new StressTerm(node, first, 1, 1));
        for (int second : graph.neighbours(first)) {
          if (second != node
              && far++ < MOST_SECOND_NEIGHBOURS
              && !graph.neighbours(node).contains(second)) {
            terms.add(new StressTerm(node, second, 2, 0.25f));
          }
        }
      }
    }
    return terms;
  }

  /** Each pivot is the node furthest from those before it. */
  private static List<StressTerm> pivotTerms(BusGraph graph) {
    List<StressTerm> terms = new ArrayList<>();
    int pivots = Math.min(MOST_PIVOTS, graph.size());
    float standsFor = (float) Math.sqrt((double) graph.size() / pivots);
    int[] toNearestPivot = new int[graph.size()];
    Arrays.fill(toNearestPivot, Integer.MAX_VALUE);
    for (int k = 0, pivot = 0; k < pivots; k++) {
      int[] hops = graph.hopsFrom(pivot);
      int furthest = 0;
      for (int node = 0; node < graph.size(); node++) {
        if (hops[node] > 2) {
          terms.add(new StressTerm(node, pivot, hops[node], standsFor / hops[node] / hops[node]));
        }
        toNearestPivot[node] = Math.min(toNearestPivot[node], hops[node]);
        furthest = toNearestPivot[node] > toNearestPivot[furthest] ? node : furthest;
      }
      pivot = furthest;
    }
    return terms;
  }

  /** The principal axis of the second moments is at half of atan2(2·Σxy, Σx² − Σy²). */
  private static void alongLongestAxis(double[][] places) {
    double meanX = Arrays.stream(places).mapToDouble(p -> p[0]).average().orElse(0);
    double meanY = Arrays.stream(places).mapToDouble(p -> p[1]).average().orElse(0);
    double mixed = 0;
    double excess = 0;
    for (double[] place : places) {
      place[0] -= meanX;
      place[1] -= meanY;
      mixed += 2 * place[0] * place[1];
      excess += place[0] * place[0] - place[1] * place[1];
    }
    double angle = Math.atan2(mixed, excess) / 2;
    for (double[] place : places) {
      double x = place[0];
      place[0] = x * Math.cos(angle) + place[1] * Math.sin(angle);
      place[1] = place[1] * Math.cos(angle) - x * Math.sin(angle);
    }
  }
}
