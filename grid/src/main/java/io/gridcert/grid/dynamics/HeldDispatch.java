package io.gridcert.grid.dynamics;

import io.gridcert.core.api.Internal;
import io.gridcert.core.device.PhasorPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Solves a grid's power flow again after an outage or a redispatch. Sources keep the P and |V| that
 * they are given, and named loads their P and Q. Each device then rests at its new point, with any
 * controller biased there.
 *
 * <p>An island's balance is closed by its infinite buses. Without one, a factor on its unnamed
 * loads does that, or its largest source if those loads are small.
 */
@Internal
public final class HeldDispatch {
  private static final double LEAST_BALANCING_SHARE = 0.1;

  private HeldDispatch() {}

  /**
   * Empty if the flow has no solution with positive loads.
   *
   * @param grid says what is in service, and where the search starts
   * @param terminals one for each device; read only where it runs
   * @param atReactiveLimit the places of the buses whose sources keep their Q, and not their
   *     voltage
   */
  public static Optional<GridState> solve(
      GridState grid, List<PhasorPoint> terminals, Set<Integer> atReactiveLimit) {
    @Nullable PhasorPoint[] held = new PhasorPoint[terminals.size()];
    Arrays.setAll(held, i -> grid.runs(i) ? terminals.get(i) : null);
    return new MeasuredSchedule(grid.model(), grid.circuit, held)
        .solve(grid.unknowns, slackBuses(grid, terminals), atReactiveLimit)
        .filter(flow -> Arrays.stream(flow.loadFactors()).allMatch(factor -> factor > 0))
        .map(flow -> resting(grid, flow, held));
  }

  /** The places of the buses whose sources close a balance. */
  static Set<Integer> slackBuses(GridState grid, List<PhasorPoint> terminals) {
    LoadedNetwork circuit = grid.circuit;
    double[] shortfall = new double[circuit.buses()];
    for (int bus = 0; bus < shortfall.length; bus++) {
      shortfall[circuit.island[bus]] -= circuit.loads.get(bus).g() * grid.model().baseMva();
    }
    Set<Integer> slack = new HashSet<>();
    for (int i = 0; i < terminals.size(); i++) {
      PlacedDevice element = grid.model().elements.get(i);
      if (grid.runs(i) && element.isSource()) {
        shortfall[circuit.island[element.bus]] +=
            LEAST_BALANCING_SHARE * Math.abs(terminals.get(i).pMw());
      }
    }
    for (PlacedDevice element : references(grid)) {
      if (element.isInfiniteBus() || shortfall[circuit.island[element.bus]] >= 0) {
        slack.add(element.bus);
      }
    }
    return slack;
  }

  /** Each live island's infinite buses, or else its largest source that forms the grid. */
  static List<PlacedDevice> references(GridState grid) {
    List<PlacedDevice> references = new ArrayList<>();
    Map<Integer, PlacedDevice> largest = new HashMap<>();
    for (int i = 0; i < grid.settings.size(); i++) {
      PlacedDevice element = grid.model().elements.get(i);
      if (grid.runs(i) && element.isInfiniteBus()) {
        references.add(element);
      } else if (grid.runs(i) && element.kind.formsGrid()) {
        largest.merge(
            grid.circuit.island[element.bus],
            element,
            (first, next) -> next.device.ratingMva() > first.device.ratingMva() ? next : first);
      }
    }
    references.forEach(infinite -> largest.remove(grid.circuit.island[infinite.bus]));
    references.addAll(largest.values());
    return references;
  }

  private static GridState resting(
      GridState grid, MeasuredSchedule.BalancedFlow flow, @Nullable PhasorPoint[] held) {
    GridModel model = grid.model();
    LoadedNetwork circuit = grid.circuit.withLoadsTimes(flow.loadFactors());
    var powers = new BusPowerBalance(model, circuit, flow.voltages(), held);
    double[] unknowns = Arrays.copyOf(flow.voltages(), model.size);
    List<DeviceSetting> settings = new ArrayList<>();
    for (int i = 0; i < held.length; i++) {
      PlacedDevice element = model.elements.get(i);
      PhasorPoint point = powers.terminal(i);
      ControllerCoupling link = grid.settings.get(i).link();
      settings.add(
          point == null
              ? DeviceSetting.OFF
              : element.restAt(
                  point,
                  link.biasedAt(PortSignals.of(point, element.port, model.baseMva())),
                  unknowns));
    }
    return new GridState(model, circuit, settings, unknowns);
  }
}
