package io.gridcert.grid.asbuilt;

import io.gridcert.core.complex.Complex;
import io.gridcert.grid.count.DampingSensitivity;
import io.gridcert.grid.dynamics.DispatchGradient;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.SparseLinearisation;
import io.gridcert.grid.modes.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** How one mode's damping ratio follows the dispatch. */
final class ModeGradient {
  private final Mode mode;
  private final GridState grid;
  private final DispatchGradient gradient;

  /** By island: the mean of its sources' slopes by P, weighted by rating. */
  private final double[] meanPerMw;

  private ModeGradient(Mode mode, GridState grid, DispatchGradient gradient) {
    this.mode = mode;
    this.grid = grid;
    this.gradient = gradient;
    meanPerMw = new double[grid.network().buses().size()];
    double[] ratings = new double[meanPerMw.length];
    for (int device = 0; device < grid.model().devices().size(); device++) {
      if (grid.runs(device) && grid.model().isSource(device)) {
        int island = islandOf(device);
        double rating = grid.model().devices().get(device).ratingMva();
        ratings[island] += rating;
        meanPerMw[island] +=
            (gradient.perMw(device) - meanPerMw[island]) * rating / ratings[island];
      }
    }
  }

  /** In the same order, without any mode that has no gradient at this point. */
  static List<ModeGradient> of(GridState grid, List<ShapedMode> modes) {
    List<ModeGradient> gradients = new ArrayList<>();
    if (modes.isEmpty()) {
      return gradients;
    }
    List<Optional<DampingSensitivity>> figures =
        DampingSensitivity.of(
            SparseLinearisation.of(grid),
            modes.stream().map(one -> new Complex(one.mode().real(), one.mode().imag())).toList());
    for (int i = 0; i < modes.size(); i++) {
      Mode mode = modes.get(i).mode();
      figures
          .get(i)
          .flatMap(figure -> DispatchGradient.of(grid, figure))
          .ifPresent(gradient -> gradients.add(new ModeGradient(mode, grid, gradient)));
    }
    return gradients;
  }

  Mode mode() {
    return mode;
  }

  DispatchGradient gradient() {
    return gradient;
  }

  /** For one more MW from a running source, which all of its island's sources give up by rating. */
  double perMw(int device) {
    return gradient.perMw(device) - meanPerMw[islandOf(device)];
  }

  private int islandOf(int device) {
    return grid.islandOf(grid.model().busOf(device));
  }
}
