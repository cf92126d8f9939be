package io.gridcert.grid.asbuilt;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.Device;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.network.BranchAdmittance;
import io.gridcert.grid.network.MeshedBranches;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses the outages that are worth a count. It takes turns among the branches whose loss the
 * weakest modes are most sensitive to, the most loaded branches, and the same two of the units. A
 * branch whose loss would split the grid is left out, and one stands for identical parallel
 * circuits, or for identical units of one bus.
 */
@Internal
public final class OutageChoice {
  private static final int MODES_WEIGHED = 3;
  private static final double LEAST_DAMPING_WEIGHED = 0.01;

  private OutageChoice() {}

  /**
   * At most {@code most}, likeliest to matter first. {@code finding} is of this grid, with no
   * outage.
   */
  public static List<GridOutage> of(GridState grid, AsBuiltFinding finding, int most) {
    List<Branch> branches = oneOfEach(meshedBranches(grid), branch -> branch.withCircuit(null));
    List<Integer> units =
        oneOfEach(
            IntStream.range(0, grid.model().devices().size())
                .filter(i -> grid.runs(i) && grid.model().isSource(i) && grid.model().states(i) > 0)
                .boxed()
                .toList(),
            unit -> likeness(grid, unit));
    List<ModeGradient> gradients =
        ModeGradient.of(grid, finding.modes().stream().limit(MODES_WEIGHED).toList());
    List<List<GridOutage>> rankings = new ArrayList<>();
    if (!gradients.isEmpty()) {
      rankings.add(
          ofBranches(
              branches, branch -> least(gradients, one -> one.gradient().ofOpening(branch))));
    }
    Map<Integer, Complex> voltages = new HashMap<>();
    IntStream.range(0, grid.network().buses().size())
        .forEach(
            bus -> voltages.put(grid.network().buses().get(bus).number(), grid.busPhasor(bus)));
    rankings.add(ofBranches(branches, branch -> -loading(branch, voltages)));
    if (!gradients.isEmpty()) {
      rankings.add(
          ofUnits(
              grid,
              units,
              unit -> least(gradients, one -> -one.perMw(unit) * grid.terminal(unit).pMw())));
    }
    rankings.add(ofUnits(grid, units, unit -> -Math.abs(grid.terminal(unit).pMw())));
    return inTurns(rankings, most);
  }

  private static <T> List<T> oneOfEach(List<T> items, Function<T, Object> likeness) {
    Set<Object> seen = new HashSet<>();
    return items.stream().filter(item -> seen.add(likeness.apply(item))).toList();
  }

  private static List<Object> likeness(GridState grid, int unit) {
    Device device = grid.model().devices().get(unit);
    return List.of(
        grid.model().busOf(unit),
        device.model(),
        device.baseMva(),
        grid.hasController(unit),
        Math.round(10 * grid.terminal(unit).pMw()));
  }

  /**
   * The worst change to any of the modes, as a part of its damping. So a weakest mode that nothing
   * moves does not hide the next.
   */
  private static double least(List<ModeGradient> gradients, ToDoubleFunction<ModeGradient> change) {
    return gradients.stream()
        .mapToDouble(
            one ->
                change.applyAsDouble(one) / Math.max(LEAST_DAMPING_WEIGHED, one.mode().damping()))
        .min()
        .orElseThrow();
  }

  /** The apparent power at its from end. The network's model has no ratings. */
  private static double loading(Branch branch, Map<Integer, Complex> voltages) {
    Complex from = voltages.getOrDefault(branch.from(), Complex.ZERO);
    Complex to = voltages.getOrDefault(branch.to(), Complex.ZERO);
    Complex[] row = BranchAdmittance.of(branch)[0];
    return from.magnitude() * row[0].times(from).plus(row[1].times(to)).magnitude();
  }

  private static List<Branch> meshedBranches(GridState grid) {
    Set<Integer> live = new HashSet<>();
    IntStream.range(0, grid.network().buses().size())
        .filter(grid::isEnergised)
        .forEach(bus -> live.add(grid.network().buses().get(bus).number()));
    return MeshedBranches.of(grid.network().branches()).stream()
        .filter(branch -> live.contains(branch.from()))
        .toList();
  }

  private static List<GridOutage> ofBranches(
      List<Branch> branches, ToDoubleFunction<Branch> score) {
    return lowestFirst(branches, score).stream().map(GridOutage::of).toList();
  }

  private static List<GridOutage> ofUnits(
      GridState grid, List<Integer> units, ToDoubleFunction<Integer> score) {
    return lowestFirst(units, score).stream()
        .map(grid.model().devices()::get)
        .map(GridOutage::of)
        .toList();
  }

  private static <T> List<T> lowestFirst(List<T> items, ToDoubleFunction<T> score) {
    double[] scores = items.stream().mapToDouble(score).toArray();
    return IntStream.range(0, scores.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> scores[i]))
        .map(items::get)
        .toList();
  }

  private static List<GridOutage> inTurns(List<List<GridOutage>> rankings, int most) {
    Set<GridOutage> chosen = new LinkedHashSet<>();
    int longest = rankings.stream().mapToInt(List::size).max().orElse(0);
    for (int rank = 0; rank < longest && chosen.size() < most; rank++) {
      for (List<GridOutage> ranking : rankings) {
        if (rank < ranking.size()) {
          chosen.add(ranking.get(rank));
        }
      }
    }
    return chosen.stream().limit(most).toList();
  }
}
