package io.gridcert.core.bundle;

import io.gridcert.core.api.Internal;
import io.gridcert.core.model.ZipLoad;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a bundle knows of the grid as a whole.
 *
 * @param assumptions what the conditions rest on, a sentence each
 * @param network null if the grid file names none
 * @param lowDampingRatio the level of the LOW_DAMPING alarm; null for the default
 * @param unnamedLoads the shares of each load that no device names, at its solved voltage; null for
 *     impedances. Read them through {@link #sharesAt}
 * @param netted null if nothing is
 * @param bookings null where the network's proof books no margins
 * @param units of the devices that stand for one; null in a bundle of format version 1
 */
public record GridFacts(
    String name,
    double baseMva,
    double frequencyHz,
    List<Condition> conditions,
    List<String> assumptions,
    @Nullable NetworkModel network,
    @Nullable Double lowDampingRatio,
    @Nullable ZipLoad unnamedLoads,
    @Nullable NettedPlant netted,
    @Nullable NetworkBookings bookings,
    @Nullable List<DeviceUnit> units) {

  /** From best to worst. Only HOLDS allows a certified grid. */
  public enum Outcome {
    HOLDS,
    UNTESTED,
    FAILS
  }

  /** One thing that the theorem needs of the network, with a sentence on what was found. */
  public record Condition(String name, Outcome outcome, String detail) {}

  public GridFacts {
    conditions = List.copyOf(conditions);
    assumptions = List.copyOf(assumptions);
    unnamedLoads = ZipLoad.IMPEDANCE.equals(unnamedLoads) ? null : unnamedLoads;
    netted = NettedPlant.NONE.equals(netted) ? null : netted;
    units = units == null ? null : List.copyOf(units);
  }

  @Internal
  public GridFacts(
      String name,
      double baseMva,
      double frequencyHz,
      List<Condition> conditions,
      List<String> assumptions,
      @Nullable NetworkModel network,
      @Nullable Double lowDampingRatio,
      @Nullable ZipLoad unnamedLoads,
      @Nullable NettedPlant netted,
      @Nullable NetworkBookings bookings) {
    this(
        name,
        baseMva,
        frequencyHz,
        conditions,
        assumptions,
        network,
        lowDampingRatio,
        unnamedLoads,
        netted,
        bookings,
        null);
  }

  public GridFacts(
      String name,
      double baseMva,
      double frequencyHz,
      List<Condition> conditions,
      List<String> assumptions,
      @Nullable NetworkModel network,
      @Nullable Double lowDampingRatio) {
    this(
        name,
        baseMva,
        frequencyHz,
        conditions,
        assumptions,
        network,
        lowDampingRatio,
        null,
        null,
        null);
  }

  /** A grid whose devices can be judged, and which is never certified itself. */
  public static GridFacts withoutNetwork(String name, double baseMva, double frequencyHz) {
    var untested =
        new Condition(
            "network",
            Outcome.UNTESTED,
            "The grid file names no network, so its conditions are not tested.");
    return new GridFacts(name, baseMva, frequencyHz, List.of(untested), List.of(), null, null);
  }

  /** These facts with only what the first release can read of the network. */
  @Internal
  public GridFacts inFormatVersion1() {
    return network == null
        ? this
        : with(conditions, assumptions, network.inFormatVersion1()).withUnits(null);
  }

  /** The same grid and settings, with other findings on another network. */
  @Internal
  public GridFacts with(
      List<Condition> otherConditions,
      List<String> otherAssumptions,
      @Nullable NetworkModel otherNetwork) {
    return new GridFacts(
        name,
        baseMva,
        frequencyHz,
        otherConditions,
        otherAssumptions,
        otherNetwork,
        lowDampingRatio,
        unnamedLoads,
        netted,
        bookings,
        units);
  }

  @Internal
  public GridFacts withBookings(@Nullable NetworkBookings others) {
    return new GridFacts(
        name,
        baseMva,
        frequencyHz,
        conditions,
        assumptions,
        network,
        lowDampingRatio,
        unnamedLoads,
        netted,
        others,
        units);
  }

  @Internal
  public GridFacts withUnits(@Nullable List<DeviceUnit> others) {
    return new GridFacts(
        name,
        baseMva,
        frequencyHz,
        conditions,
        assumptions,
        network,
        lowDampingRatio,
        unnamedLoads,
        netted,
        bookings,
        others);
  }

  /**
   * How a bus's {@code loadMw} and {@code loadMvar} follow its voltage, as shares at the solved
   * one.
   */
  @Internal
  public ZipLoad sharesAt(NetworkModel.Bus bus) {
    ZipLoad own = bus.dynamicShares();
    return own != null ? own : Objects.requireNonNullElse(unnamedLoads, ZipLoad.IMPEDANCE);
  }

  /** The worst outcome. With no conditions at all, nothing was tested. */
  public Outcome outcome() {
    return conditions.stream()
        .map(Condition::outcome)
        .max(Comparator.naturalOrder())
        .orElse(Outcome.UNTESTED);
  }
}
