package io.gridcert.grid.conditions;

import static io.gridcert.core.bundle.GridFacts.Outcome.FAILS;
import static io.gridcert.core.bundle.GridFacts.Outcome.HOLDS;
import static io.gridcert.core.bundle.GridFacts.Outcome.UNTESTED;

import io.gridcert.core.bundle.GridFacts.Condition;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.grid.network.Listing;
import io.gridcert.grid.network.Unit;
import java.util.ArrayList;
import java.util.List;

/**
 * The conditions that nothing in the network escapes the proof.
 *
 * @param unnamedRunning running units that no device stands for; unnamedIdle, those that are not
 * @param model with only the loads that no device names
 * @param loadsAreImpedances whether the user has said so
 * @param unmodelled DC lines and the like
 */
public record Coverage(
    List<Unit> unnamedRunning,
    List<Unit> unnamedIdle,
    NetworkModel model,
    boolean loadsAreImpedances,
    List<String> unmodelled) {

  public List<Condition> conditions() {
    return List.of(sources(), loads(), equipment());
  }

  public List<String> assumptions() {
    List<String> assumptions = new ArrayList<>();
    if (loadsAreImpedances && !loadBuses().isEmpty()) {
      assumptions.add("Loads that no device names are constant impedances, as the grid file says.");
    }
    if (!unnamedIdle.isEmpty()) {
      assumptions.add(
          "Idle units that no device names stay out of service: " + labels(unnamedIdle) + ".");
    }
    return assumptions;
  }

  private Condition sources() {
    return unnamedRunning.isEmpty()
        ? new Condition("sources", HOLDS, "Every running generator is a device.")
        : new Condition(
            "sources",
            FAILS,
            "Every running generator needs a device in the grid file, and there is none for "
                + labels(unnamedRunning)
                + ".");
  }

  private Condition loads() {
    if (loadBuses().isEmpty()) {
      return new Condition("loads", HOLDS, "Every load is a device.");
    }
    return loadsAreImpedances
        ? new Condition("loads", HOLDS, "Every load is a device or a constant impedance.")
        : new Condition(
            "loads",
            UNTESTED,
            "No device names the loads at buses %s. Name them, or say 'unnamedLoads: constant-impedance' in the grid file."
                .formatted(Listing.of(loadBuses())));
  }

  private Condition equipment() {
    return unmodelled.isEmpty()
        ? new Condition("equipment", HOLDS, "No DC line or FACTS device is in service.")
        : new Condition(
            "equipment",
            FAILS,
            "There is no model, and so no proof, for " + Listing.of(unmodelled) + ".");
  }

  private List<Integer> loadBuses() {
    return model.buses().stream()
        .filter(bus -> bus.loadMw() != 0 || bus.loadMvar() != 0)
        .map(NetworkModel.Bus::number)
        .toList();
  }

  private static String labels(List<Unit> units) {
    return Listing.of(units.stream().map(Unit::label).toList());
  }
}
