package io.gridcert.grid.simulation;

import io.gridcert.grid.dynamics.Equilibrium;
import io.gridcert.grid.dynamics.GridState;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says how a run ended. */
public final class Ending {
  private Ending() {}

  /** A sentence on the collapse, or on how far the last state is from an equilibrium. */
  public static String of(Simulation simulation) {
    GridState last = simulation.state();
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
    int farthest =
        IntStream.range(0, last.model().devices().size())
            .boxed()
            .max(Comparator.comparingDouble(i -> distanceMva(last, rest.get(), i)))
            .orElseThrow();
    return String.format(
        Locale.ROOT,
        "At the end %s is the farthest from the equilibrium, by %.2f MVA.",
        last.model().devices().get(farthest).id(),
        distanceMva(last, rest.get(), farthest));
  }

  private static double distanceMva(GridState one, GridState other, int device) {
    return one.terminal(device).distanceMva(other.terminal(device));
  }
}
