package io.gridcert.grid.asbuilt;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.HeldDispatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A grid after an outage.
 *
 * @param solved empty if its power flow has no solution
 * @param cutOff the numbers of the buses with a load or a running device that the outage parts from
 *     the larger part of their island, or leaves dead
 * @param strains a sentence for each way in which the solved point is one that no operator would
 *     stay at, whatever its modes
 */
record OutageFlow(Optional<GridState> solved, List<Integer> cutOff, List<String> strains) {
  static final String ASSUMPTION =
      "After the outage, sources keep their P and V whatever their reactive limits, and controllers are"
          + " biased at the new point. The unnamed loads close the balance; failing those, an infinite"
          + " bus or the largest source does. The way to that point is not examined.";

  /** Of its sources' output. With less, such as a plant's own auxiliaries, an island is lost. */
  private static final double LEAST_LOAD_TO_RUN_ON = 0.1;

  /**
   * Of a bus's voltage before. Loads that yield to the voltage give the flow roots near 0 pu, which
   * are a collapse and no operating point.
   */
  private static final double COLLAPSED_VOLTAGE = 0.5;

  private static final double LOW_VOLTAGE_PU = 0.9;
  private static final double NOTABLE_VOLTAGE_RATIO = 0.98;
  private static final double NOTABLE_OVERLOAD = 0.02;
  private static final double NOTABLE_CHANGE_OF_LOAD = 0.05;

  static OutageFlow of(GridState before, GridOutage outage) {
    GridState after = outage.takenFrom(before);
    List<Integer> cutOff = cutOff(before, after);
    GridState left = cutOff.isEmpty() ? after : withoutStrandedSources(after, cutOff);
    if (!left.hasSource()) {
      return new OutageFlow(Optional.of(left), cutOff, List.of());
    }
    Optional<GridState> solved =
        HeldDispatch.solve(left, before.terminals(), Set.of())
            .filter(flow -> fallen(before, flow, COLLAPSED_VOLTAGE).findAny().isEmpty());
    return new OutageFlow(
        solved, cutOff, solved.map(flow -> strains(before, flow)).orElse(List.of()));
  }

  private static List<String> strains(GridState before, GridState after) {
    List<String> strains = new ArrayList<>();
    List<NetworkModel.Bus> buses = after.network().buses();
    fallen(before, after, NOTABLE_VOLTAGE_RATIO)
        .boxed()
        .min(Comparator.comparingDouble(bus -> after.busPhasor(bus).magnitude()))
        .filter(bus -> after.busPhasor(bus).magnitude() < LOW_VOLTAGE_PU)
        .ifPresent(
            bus ->
                strains.add(
                    String.format(
                        Locale.ROOT,
                        "Bus %d falls to %.2f pu.",
                        buses.get(bus).number(),
                        after.busPhasor(bus).magnitude())));
    IntStream.range(0, after.model().devices().size())
        .filter(
            unit ->
                after.runs(unit) && after.model().isSource(unit) && after.model().states(unit) > 0)
        .filter(
            unit -> loading(after, unit) > Math.max(1, loading(before, unit)) + NOTABLE_OVERLOAD)
        .boxed()
        .max(Comparator.comparingDouble(unit -> loading(after, unit)))
        .ifPresent(
            unit ->
                strains.add(
                    String.format(
                        Locale.ROOT,
                        "%s needs %.0f%% of its rating.",
                        after.model().devices().get(unit).id(),
                        100 * loading(after, unit))));
    IntStream.range(0, buses.size())
        .filter(bus -> after.isEnergised(bus) && before.network().buses().get(bus).loadMw() != 0)
        .mapToDouble(
            bus -> buses.get(bus).loadMw() / before.network().buses().get(bus).loadMw() - 1)
        .boxed()
        .max(Comparator.comparingDouble(Math::abs))
        .filter(change -> Math.abs(change) >= NOTABLE_CHANGE_OF_LOAD)
        .ifPresent(
            change ->
                strains.add(
                    String.format(
                        Locale.ROOT,
                        "Loads are scaled by %.2f to close the balance.",
                        1 + change)));
    return strains;
  }

  private static double loading(GridState grid, int unit) {
    PhasorPoint at = grid.terminal(unit);
    return Math.hypot(at.pMw(), at.qMvar()) / grid.model().devices().get(unit).ratingMva();
  }

  /** The places of the live buses that are left with less than this part of their voltage. */
  private static IntStream fallen(GridState before, GridState after, double ratio) {
    return IntStream.range(0, after.network().buses().size())
        .filter(after::isEnergised)
        .filter(
            bus -> after.busPhasor(bus).magnitude() < ratio * before.busPhasor(bus).magnitude());
  }

  private static List<Integer> cutOff(GridState before, GridState after) {
    List<NetworkModel.Bus> buses = before.network().buses();
    int[] size = new int[buses.size()];
    IntStream.range(0, size.length)
        .forEach(bus -> size[after.islandOf(bus)] += after.isEnergised(bus) ? 1 : 0);
    Map<Integer, Integer> largestPart = new HashMap<>();
    for (int bus = 0; bus < size.length; bus++) {
      largestPart.merge(
          before.islandOf(bus),
          after.islandOf(bus),
          (first, next) -> size[next] > size[first] ? next : first);
    }
    Set<Integer> used = new HashSet<>();
    IntStream.range(0, before.model().devices().size())
        .filter(device -> before.runs(device) && after.isInService(device))
        .forEach(device -> used.add(before.model().busOf(device)));
    return IntStream.range(0, size.length)
        .filter(bus -> before.isEnergised(bus) && (used.contains(bus) || hasLoad(buses.get(bus))))
        .filter(
            bus ->
                !after.isEnergised(bus)
                    || !Integer.valueOf(after.islandOf(bus))
                        .equals(largestPart.get(before.islandOf(bus))))
        .mapToObj(bus -> buses.get(bus).number())
        .toList();
  }

  /** A source that is cut off with next to no load cannot keep its P, and trips. */
  private static GridState withoutStrandedSources(GridState grid, List<Integer> cutOff) {
    List<NetworkModel.Bus> buses = grid.network().buses();
    Set<Integer> parted = Set.copyOf(cutOff);
    double[] loadMw = new double[buses.size()];
    double[] sourcesMw = new double[buses.size()];
    IntStream.range(0, buses.size())
        .forEach(bus -> loadMw[grid.islandOf(bus)] += buses.get(bus).loadMw());
    int devices = grid.model().devices().size();
    for (int device = 0; device < devices; device++) {
      double pMw = grid.terminal(device).pMw();
      int island = grid.islandOf(grid.model().busOf(device));
      sourcesMw[island] += grid.model().isSource(device) ? pMw : 0;
      loadMw[island] -= grid.model().isSource(device) ? 0 : pMw;
    }
    GridState left = grid;
    for (int device = 0; device < devices; device++) {
      int bus = grid.model().busOf(device);
      int island = grid.islandOf(bus);
      if (parted.contains(buses.get(bus).number())
          && loadMw[island] <= LEAST_LOAD_TO_RUN_ON * Math.abs(sourcesMw[island])) {
        left = left.withoutDevice(device);
      }
    }
    return left;
  }

  private static boolean hasLoad(NetworkModel.Bus bus) {
    return bus.loadMw() != 0 || bus.loadMvar() != 0;
  }
}
