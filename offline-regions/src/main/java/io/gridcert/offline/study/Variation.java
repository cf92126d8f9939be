package io.gridcert.offline.study;

import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.dynamics.GridState;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** How a random scenario departs from the dispatch point, at a level such as 0.1 for ±10%. */
public enum Variation {
  /** The paper's: each bus's load is scaled by a factor of its own, within 1 ± level. */
  LOADS,
  /**
   * Each source gets the set-points of another dispatch: P moves within ± level of its rating, but
   * not below 0 or past the rating, and Q within half of that.
   */
  REDISPATCH;

  /** Draws a scenario, as the grid at any share of the way from 0, the dispatch point, to 1. */
  DoubleFunction<GridState> draw(GridState dispatch, double level, SplittableRandom random) {
    if (this == LOADS) {
      double[] changes =
          random.doubles(dispatch.network().buses().size(), -1, 1).map(r -> r * level).toArray();
      return share ->
          dispatch.withLoadsTimes(Arrays.stream(changes).map(c -> 1 + share * c).toArray());
    }
    double[] moves = random.doubles(2L * dispatch.model().devices().size(), -1, 1).toArray();
    return share -> {
      GridState grid = dispatch;
      for (int i = 0; i < moves.length / 2; i++) {
        if (dispatch.runs(i) && dispatch.model().isSource(i)) {
          double reach = share * level;
          grid =
              grid.withDispatch(
                  i, moved(dispatch, i, reach * moves[2 * i], reach * moves[2 * i + 1] / 2));
        }
      }
      return grid;
    };
  }

  private static PhasorPoint moved(
      GridState dispatch, int index, double pOfRating, double qOfRating) {
    Device device = dispatch.model().devices().get(index);
    PhasorPoint at = dispatch.deviceSide(index);
    double rating = device.ratingMva();
    double pMw =
        Math.max(
            Math.min(0, at.pMw()),
            Math.min(Math.max(rating, at.pMw()), at.pMw() + pOfRating * rating));
    return new PhasorPoint(at.v(), at.angleDeg(), pMw, at.qMvar() + qOfRating * rating);
  }
}
