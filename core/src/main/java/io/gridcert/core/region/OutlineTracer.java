package io.gridcert.core.region;

import io.gridcert.core.device.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Traces where a test passes in a rectangle, by marching squares. A ring of failing nodes surrounds
 * the rectangle, so every loop closes.
 */
final class OutlineTracer {
  /** The membership test at one voltage. */
  interface MembershipTest {
    boolean passes(double pMw, double qMvar);
  }

  private static final int CELLS_A_RATING = 32;
  private static final int FEWEST_CELLS = 8;
  private static final int MOST_CELLS = 192;
  private static final int BISECTIONS = 5;
  private static final double TOLERANCE_OF_RATING = 0.004;

  /** The link from a passing node to a failing neighbour, which the boundary crosses. */
  private record CrossedEdge(int inside, int outside) implements Comparable<CrossedEdge> {
    @Override
    public int compareTo(CrossedEdge other) {
      return inside != other.inside ? inside - other.inside : outside - other.outside;
    }
  }

  private final double[] ps;
  private final double[] qs;
  private final double ratingMva;
  private final MembershipTest test;

  OutlineTracer(Interval pMw, Interval qMvar, double ratingMva, MembershipTest test) {
    this.ps = nodes(pMw, ratingMva);
    this.qs = nodes(qMvar, ratingMva);
    this.ratingMva = ratingMva;
    this.test = test;
  }

  Outline trace() {
    SortedMap<CrossedEdge, CrossedEdge> next = links();
    List<double[]> loops = new ArrayList<>();
    while (!next.isEmpty()) {
      List<double[]> corners = new ArrayList<>();
      for (CrossedEdge link = next.firstKey();
          next.containsKey(link);
          link = Objects.requireNonNull(next.remove(link))) {
        corners.add(crossing(link));
      }
      loops.add(PolylineSimplifier.simplifiedLoop(corners, TOLERANCE_OF_RATING * ratingMva));
    }
    return new Outline(loops, ratingMva);
  }

  /** For each link that the boundary crosses, the one that it crosses next. */
  private SortedMap<CrossedEdge, CrossedEdge> links() {
    int columns = qs.length;
    boolean[] passes = new boolean[ps.length * columns];
    for (int i = 1; i < ps.length - 1; i++) {
      for (int j = 1; j < columns - 1; j++) {
        passes[i * columns + j] = test.passes(ps[i], qs[j]);
      }
    }
    SortedMap<CrossedEdge, CrossedEdge> next = new TreeMap<>();
    int[] around = {0, columns, columns + 1, 1};
    for (int i = 0; i < ps.length - 1; i++) {
      for (int j = 0; j < columns - 1; j++) {
        join(passes, i * columns + j, around, next);
      }
    }
    return next;
  }

  /** Cuts off each run of passing corners, so two that touch only diagonally stay apart. */
  private static void join(
      boolean[] passes, int cell, int[] around, Map<CrossedEdge, CrossedEdge> next) {
    for (int k = 0; k < 4; k++) {
      int before = cell + around[(k + 3) % 4];
      if (passes[cell + around[k]] && !passes[before]) {
        int end = k;
        while (passes[cell + around[(end + 1) % 4]]) {
          end++;
        }
        next.put(
            new CrossedEdge(cell + around[k], before),
            new CrossedEdge(cell + around[end % 4], cell + around[(end + 1) % 4]));
      }
    }
  }

  /** The last passing point along the link. */
  private double[] crossing(CrossedEdge link) {
    double p = ps[link.inside / qs.length];
    double q = qs[link.inside % qs.length];
    double dp = ps[link.outside / qs.length] - p;
    double dq = qs[link.outside % qs.length] - q;
    for (int step = 0; step < BISECTIONS && (dp != 0 || dq != 0); step++) {
      dp /= 2;
      dq /= 2;
      if (test.passes(p + dp, q + dq)) {
        p += dp;
        q += dq;
      }
    }
    return new double[] {p, q};
  }

  /** The ring's nodes repeat the ends, so the rectangle's own edge is traced exactly. */
  private static double[] nodes(Interval range, double ratingMva) {
    double wanted = Math.ceil(range.width() / ratingMva * CELLS_A_RATING);
    int cells = (int) Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, wanted));
    double[] nodes = new double[cells + 3];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = range.at(Math.max(0, i - 1) / (double) cells);
    }
    return nodes;
  }
}
