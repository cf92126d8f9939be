package io.gridcert.grid.simulation;

import io.gridcert.grid.dynamics.Equilibrium;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.modes.Completeness;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Spectrum;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says how a run ended. */
public final class Ending {
  private static final int MOST_STATES_TESTED = 600;

  private Ending() {}

  /** A sentence on what went wrong, or on how far the last state is from an equilibrium. */
  public static String of(Simulation simulation) {
    List<String> simplified = Completeness.simplified(simulation.state());
    return outcome(simulation)
        + (simplified.isEmpty() ? "" : " " + Completeness.indicative(simplified));
  }

  private static String outcome(Simulation simulation) {
    GridState last = simulation.state();
    if (simulation.slippedAtS().isPresent()) {
      return String.format(
          Locale.ROOT,
          "Synchronism is lost at %.2f s; after that the models mean little.",
          simulation.slippedAtS().getAsDouble());
    }
    if (simulation.collapsed()) {
      return String.format(
          Locale.ROOT,
          "The run stops at %.3f s: the network's equations lose their solution, as in a voltage collapse.",
          simulation.timeS());
    }
    if (last.states() == 0) {
      return "The run ends with no source in service.";
    }
    Optional<GridState> rest = Equilibrium.near(last);
    if (rest.isEmpty()) {
      return "The run ends with no equilibrium nearby.";
    }
    double farthestMva =
        IntStream.range(0, last.model().devices().size())
            .mapToDouble(i -> last.terminal(i).distanceMva(rest.get().terminal(i)))
            .max()
            .orElseThrow();
    return String.format(
        Locale.ROOT, "The run ends within %.2f MVA of %s.", farthestMva, describe(rest.get()));
  }

  /** A short run can end close to a point that it is slowly leaving. */
  private static String describe(GridState equilibrium) {
    if (equilibrium.states() > MOST_STATES_TESTED
        || !Completeness.simplified(equilibrium).isEmpty()) {
      return "an equilibrium";
    }
    return Spectrum.of(equilibrium)
        .leastDamped()
        .filter(Mode::grows)
        .map(mode -> "an unstable equilibrium, whose least damped mode is " + mode.describe())
        .orElse("an equilibrium at which no mode grows");
  }
}
