package io.gridcert.grid.modes;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.device.Device;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.network.Listing;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** How far the dynamic model of a grid file stands for the real grid. */
public final class Completeness {
  private static final Set<String> NEEDED = Set.of("sources", "equipment");

  private Completeness() {}

  /** Refuses a grid with a running generator or other equipment that has no model. */
  public static void require(GridFacts facts) {
    for (GridFacts.Condition condition : facts.conditions()) {
      if (NEEDED.contains(condition.name()) && condition.outcome() != GridFacts.Outcome.HOLDS) {
        throw new InputException("the grid's dynamics are not all known. " + condition.detail());
      }
    }
  }

  /** The running devices whose models are simplified. With any, the modes are only indicative. */
  @Internal
  public static List<String> simplified(GridState grid) {
    List<Device> devices = grid.model().devices();
    return IntStream.range(0, devices.size())
        .filter(i -> grid.runs(i) && !devices.get(i).simplified().isEmpty())
        .mapToObj(i -> devices.get(i).id())
        .toList();
  }

  /** The sentence that stands in place of a verdict while those devices run. */
  @Internal
  public static String indicative(List<String> simplified) {
    return "Indicative only: a simplified model stands for " + Listing.of(simplified) + ".";
  }

  /** What the model guesses, a sentence each. */
  public static List<String> guesses(GridFacts facts, List<Device> devices) {
    List<String> guesses = new ArrayList<>();
    if (facts.conditions().stream()
        .anyMatch(one -> one.name().equals("loads") && one.outcome() != GridFacts.Outcome.HOLDS)) {
      guesses.add("Loads that no device names are taken as constant impedances.");
    }
    List<String> simplified =
        devices.stream().filter(device -> !device.simplified().isEmpty()).map(Device::id).toList();
    if (!simplified.isEmpty()) {
      guesses.add("These devices have simplified models: " + Listing.of(simplified) + ".");
    }
    return guesses;
  }
}
