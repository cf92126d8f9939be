package io.gridcert.grid.network;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects what a reader finds, with the checks that every format needs. */
public final class NetworkBuilder {
  /** Stands for the reactance of a jumper, whose own zero has no admittance. */
  private static final double JUMPER_REACTANCE = 1e-6;

  private final Map<Integer, Bus> buses = new LinkedHashMap<>();
  private final List<Unit> units = new ArrayList<>();
  private final Set<String> unitLabels = new HashSet<>();
  private final List<Branch> branches = new ArrayList<>();
  private final List<Branch> openBranches = new ArrayList<>();
  private final Set<String> circuits = new HashSet<>();
  private final List<String> unmodelled = new ArrayList<>();
  private final List<DcLine> dcLines = new ArrayList<>();
  private final List<String> dormant = new ArrayList<>();
  private final Map<String, List<String>> assumptions = new LinkedHashMap<>();
  private final Map<String, List<String>> notes = new LinkedHashMap<>();
  private final double baseMva;
  private int highestNumber;

  public NetworkBuilder(double baseMva) {
    this.baseMva = baseMva;
  }

  public double baseMva() {
    return baseMva;
  }

  public void addBus(Bus bus) {
    if (buses.putIfAbsent(bus.number(), bus) != null) {
      throw new InputException("bus " + bus.number() + " appears twice; give each its own number");
    }
    highestNumber = Math.max(highestNumber, bus.number());
  }

  /** A bus that has been added. */
  public Bus bus(int number) {
    Bus bus = buses.get(number);
    if (bus == null) {
      throw new InputException("there is no bus " + number + "; add it, or correct the number");
    }
    return bus;
  }

  /** Whether this is equipment out of service at a bus that the file lacks. It then gets a note. */
  @Internal
  public boolean passesOver(String equipment, boolean inService, int... busNumbers) {
    boolean stray = !inService && !Arrays.stream(busNumbers).allMatch(buses::containsKey);
    if (stray) {
      note("Left out, as out of service at a bus that the file lacks", equipment);
    }
    return stray;
  }

  public void replaceBus(Bus bus) {
    buses.put(bus.number(), bus);
  }

  public int unusedBusNumber() {
    return highestNumber + 1;
  }

  public void addUnit(Unit unit) {
    bus(unit.bus());
    if (!unitLabels.add(unit.label().toUpperCase(Locale.ROOT))) {
      throw new InputException(unit.label() + " appears twice; give each its own ID");
    }
    if (unit.running() && unit.regulation() != null) {
      Require.positive("the voltage set-point", unit.regulation().v());
    }
    units.add(unit);
  }

  /** A branch whose circuit is taken, as in a file that gives none, gets the first free number. */
  public void addBranch(Branch branch, boolean inService) {
    if (passesOver("branch " + branch.id(), inService, branch.from(), branch.to())) {
      return;
    }
    bus(branch.from());
    bus(branch.to());
    if (!inService) {
      if (branch.r() < 0 || branch.fromG() < 0 || branch.toG() < 0) {
        dormant.add("branch " + branch.from() + "-" + branch.to());
      }
      addOpenBranch(branch);
      return;
    }
    if (branch.from() == branch.to()) {
      throw new InputException(
          "the branch joins bus " + branch.from() + " to itself; correct an end");
    }
    Require.positive("the turns ratio", branch.ratio());
    Require.finite("the impedance", branch.r() + branch.x());
    if (isJumper(branch)) {
      note(
          "Branches of zero impedance, given a reactance of 1e-6",
          branch.from() + "-" + branch.to());
    }
    branches.add(admitted(branch));
  }

  /** Data that could never be put in service is no fault while it is out, and is passed over. */
  @Internal
  public void addOpenBranch(Branch branch) {
    if (branch.from() != branch.to()
        && branch.ratio() > 0
        && Double.isFinite(branch.r() + branch.x())) {
      openBranches.add(admitted(branch));
    }
  }

  public void addUnmodelled(String equipment, boolean inService) {
    (inService ? unmodelled : dormant).add(equipment);
  }

  /**
   * Faulty data matters only if the line is to be netted, so it gets a note and stays unmodelled.
   */
  @Internal
  public void addDcLine(String name, boolean inService, Supplier<List<Unit>> terminals) {
    addUnmodelled(name, inService);
    if (inService) {
      try {
        List<Unit> ends = terminals.get();
        for (Unit end : ends) {
          bus(end.bus());
          Require.finite("its power", end.pMw() + end.qMvar());
        }
        dcLines.add(new DcLine(name, ends));
      } catch (InputException e) {
        note("DC lines whose data gives no injections", name + " (" + e.getMessage() + ")");
      }
    }
  }

  /** Adds an item to the one sentence that lists all those with this heading. */
  public void note(String heading, String item) {
    notes.computeIfAbsent(heading, unused -> new ArrayList<>()).add(item);
  }

  /** As {@link #note}, for what the verdict must list among its assumptions. */
  public void assume(String heading, String item) {
    assumptions.computeIfAbsent(heading, unused -> new ArrayList<>()).add(item);
  }

  public Network build(@Nullable Double frequencyHz) {
    return new Network(
        baseMva,
        frequencyHz,
        List.copyOf(buses.values()),
        units,
        branches,
        unmodelled,
        dormant,
        sentences(assumptions),
        sentences(notes),
        openBranches,
        dcLines);
  }

  private Branch admitted(Branch given) {
    Branch branch = isJumper(given) ? asJumper(given) : given;
    String ends = Math.min(given.from(), given.to()) + "-" + Math.max(given.from(), given.to());
    for (int number = 1; !circuits.add(ends + "/" + branch.circuit()); number++) {
      branch = branch.withCircuit(String.valueOf(number));
    }
    return branch;
  }

  private static boolean isJumper(Branch branch) {
    return Math.hypot(branch.r(), branch.x()) < JUMPER_REACTANCE / 1000;
  }

  private static List<String> sentences(Map<String, List<String>> itemsByHeading) {
    return itemsByHeading.entrySet().stream()
        .map(entry -> entry.getKey() + ": " + Listing.of(entry.getValue()) + ".")
        .toList();
  }

  private static Branch asJumper(Branch zero) {
    return new Branch(
        zero.from(),
        zero.to(),
        0,
        JUMPER_REACTANCE,
        zero.b(),
        zero.ratio(),
        zero.shiftDeg(),
        zero.fromG(),
        zero.fromB(),
        zero.toG(),
        zero.toB(),
        zero.circuit());
  }
}
