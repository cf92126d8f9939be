package io.gridcert.grid.conditions;

import static io.gridcert.core.bundle.GridFacts.Outcome.FAILS;
import static io.gridcert.core.bundle.GridFacts.Outcome.HOLDS;
import static io.gridcert.core.bundle.GridFacts.Outcome.UNTESTED;

import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.GridFacts.Condition;
import io.gridcert.core.bundle.NettedPlant;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Listing;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The conditions that nothing in the network escapes the proof.
 *
 * @param unnamedRunning running units that no device stands for; unnamedIdle, those that are not
 * @param model with only the loads that no device names
 * @param loadsAreImpedances whether the user has said so
 * @param network as its file gives it, less the loads that devices name
 * @param stated the grid file's word on shares and netted plant; null if it has none
 */
public record Coverage(
    List<Unit> unnamedRunning,
    List<Unit> unnamedIdle,
    NetworkModel model,
    boolean loadsAreImpedances,
    Network network,
    @Nullable GridFacts stated) {

  public Coverage(
      List<Unit> unnamedRunning,
      List<Unit> unnamedIdle,
      NetworkModel model,
      boolean loadsAreImpedances,
      Network network) {
    this(unnamedRunning, unnamedIdle, model, loadsAreImpedances, network, null);
  }

  public List<Condition> conditions() {
    return List.of(sources(), loads(), equipment());
  }

  public List<String> assumptions() {
    List<String> assumptions = new ArrayList<>(network.assumptions());
    if (loadsAreImpedances && !loadBuses().isEmpty()) {
      assumptions.add("Loads that no device names are constant impedances, as the grid file says.");
    }
    if (stated != null) {
      assumptions.addAll(StaticPowerAssumptions.of(stated));
    }
    if (!unnamedIdle.isEmpty()) {
      assumptions.add(
          "Idle units that no device names stay out of service: " + labels(unnamedIdle) + ".");
    }
    List<String> dormant = dormant();
    if (!dormant.isEmpty()) {
      assumptions.add(
          "These stay out of service, since the proof would not cover them: "
              + Listing.of(dormant)
              + ".");
    }
    return assumptions;
  }

  private Condition sources() {
    return unnamedRunning.isEmpty()
        ? new Condition(
            "sources",
            HOLDS,
            stated == null || stated.netted() == null
                ? "Every running generator is a device."
                : "Every running generator is a device, or is netted.")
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
    if (hasShares()) {
      return new Condition("loads", HOLDS, "Every load is a device or has the grid file's shares.");
    }
    return loadsAreImpedances
        ? new Condition("loads", HOLDS, "Every load is a device or a constant impedance.")
        : new Condition(
            "loads",
            UNTESTED,
            "No device names the loads at buses %s. Name them, or say 'unnamedLoads: constant-impedance' or give their shares in the grid file."
                .formatted(Listing.of(loadBuses())));
  }

  private boolean hasShares() {
    return stated != null && stated.unnamedLoads() != null;
  }

  private Condition equipment() {
    return network.unmodelled().isEmpty()
        ? new Condition(
            "equipment",
            HOLDS,
            network.dcLines().isEmpty()
                ? "No DC line or FACTS device is in service."
                : "Every DC line is a fixed injection, and no FACTS device is in service.")
        : new Condition(
            "equipment",
            FAILS,
            "There is no model, and so no proof, for " + Listing.of(network.unmodelled()) + ".");
  }

  /** With what the file has switched out, the dead buses' own negatives. */
  private List<String> dormant() {
    Set<Integer> live =
        model.buses().stream().map(NetworkModel.Bus::number).collect(Collectors.toSet());
    List<String> dormant = new ArrayList<>(network.dormant());
    network.buses().stream()
        .filter(
            bus ->
                !live.contains(bus.number()) && (bus.shuntMw() < 0 || bus.demand().mw().at(1) < 0))
        .forEach(bus -> dormant.add("bus " + bus.number()));
    network.branches().stream()
        .filter(
            branch ->
                branch.r() < 0 && !(live.contains(branch.from()) && live.contains(branch.to())))
        .forEach(branch -> dormant.add("branch " + branch.from() + "-" + branch.to()));
    return dormant;
  }

  /** Dead buses count too: a unit that starts, or a breaker that closes, energises them unseen. */
  private List<Integer> loadBuses() {
    NettedPlant netted = stated == null ? null : stated.netted();
    Set<Integer> negative =
        network.units().stream()
            .filter(
                unit -> netted != null && unit.running() && netted.hasUnit(unit.bus(), unit.id()))
            .map(Unit::bus)
            .collect(Collectors.toSet());
    return network.buses().stream()
        .filter(
            bus ->
                bus.demand().mw().at(1) != 0
                    || bus.demand().mvar().at(1) != 0
                    || negative.contains(bus.number()))
        .map(Bus::number)
        .toList();
  }

  private static String labels(List<Unit> units) {
    return Listing.of(units.stream().map(Unit::label).toList());
  }
}
