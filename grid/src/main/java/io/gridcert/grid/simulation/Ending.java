package io.gridcert.grid.simulation;

import io.gridcert.grid.dynamics.Equilibrium;
import io.gridcert.grid.dynamics.GridState;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says how a run ended. */
public final class Ending {
  private Ending() {}

  /** A sentence on what went wrong, or on how far the last state is from an equilibrium. */
  public static String of(Simulation simulation) {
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
        Locale.ROOT, "The run ends within %.2f MVA of an equilibrium.", farthestMva);
  }
}
