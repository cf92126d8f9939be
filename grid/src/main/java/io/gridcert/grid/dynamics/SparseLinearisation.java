package io.gridcert.grid.dynamics;

import io.gridcert.core.api.Internal;
import io.gridcert.core.model.Linearisation;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.newton.JacobianEntries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A grid linearised about one state, part by part, so that its size grows only as the grid's does.
 * At each energised bus the currents that the network, the load and the devices draw sum to zero.
 *
 * @param network branches and shunts alone
 * @param deadBuses the places of those with no running source in their island. Their voltage stays
 *     0, whatever their rows of the network's matrix say
 * @param loads the unnamed ones, on energised buses
 * @param devices those that run, named loads included. The grid's states are theirs, in this order,
 *     less any {@link IdleStates}
 * @param commonAngles for each island that nothing ties to the common frame, its angle states
 */
@Internal
public record SparseLinearisation(
    Admittance network,
    List<Integer> deadBuses,
    List<LoadJacobian> loads,
    List<DeviceJacobian> devices,
    List<List<Integer>> commonAngles) {

  public static SparseLinearisation of(GridState grid) {
    double[] w = grid.unknowns;
    List<Integer> dead = new ArrayList<>();
    List<LoadJacobian> loads = new ArrayList<>();
    for (int bus = 0; bus < grid.circuit.buses(); bus++) {
      UnnamedLoad load = grid.circuit.loads.get(bus);
      if (!grid.isEnergised(bus)) {
        dead.add(bus);
      } else if (!load.isNone()) {
        loads.add(new LoadJacobian(bus, load.jacobian(w[2 * bus], w[2 * bus + 1])));
      }
    }
    List<DeviceJacobian> devices = new ArrayList<>();
    IntStream.Builder places = IntStream.builder();
    for (int i = 0; i < grid.settings.size(); i++) {
      if (grid.runs(i)) {
        PlacedDevice element = grid.model().elements.get(i);
        DeviceSetting setting = grid.settings.get(i);
        Linearisation whole = element.at(w, setting).jacobians();
        int[] kept = IdleStates.others(whole, element.behaviour.blockStates());
        Arrays.stream(kept).forEach(state -> places.add(element.first + state));
        devices.add(element.jacobian(IdleStates.keeping(whole, kept), setting));
      }
    }
    int[] states = places.build().toArray();
    List<List<Integer>> commonAngles =
        FloatingIslands.anglesOf(grid).stream()
            .map(island -> island.stream().map(at -> Arrays.binarySearch(states, at)).toList())
            .toList();
    return new SparseLinearisation(
        grid.circuit.bare,
        List.copyOf(dead),
        List.copyOf(loads),
        List.copyOf(devices),
        commonAngles);
  }

  public int states() {
    return devices.stream().mapToInt(DeviceJacobian::states).sum();
  }

  /** How many unknowns there are: two for each bus's voltage, then each device's states and u. */
  public int unknowns() {
    return 2 * network.size() + states() + 2 * devices.size();
  }

  /** The place of each state among the unknowns, in ascending order. */
  public int[] statePlaces() {
    IntStream.Builder places = IntStream.builder();
    int first = 2 * network.size();
    for (DeviceJacobian device : devices) {
      IntStream.range(first, first + device.states()).forEach(places);
      first += device.states() + 2;
    }
    return places.build().toArray();
  }

  /**
   * Reports the part that does not depend on frequency, with two rows and columns a bus: the
   * network and the loads, and a 1 on the diagonal for a dead bus.
   */
  public void addNetworkAndLoadsTo(JacobianEntries jacobian) {
    boolean[] dead = new boolean[network.size()];
    for (int bus : deadBuses) {
      dead[bus] = true;
      jacobian.addComplex(2 * bus, 2 * bus, 1, 0);
    }
    network.forEach(
        (row, column, g, b) -> {
          if (!dead[row]) {
            jacobian.addComplex(2 * row, 2 * column, g, b);
          }
        });
    loads.forEach(load -> load.addTo(jacobian));
  }

  /** Reports J over all the unknowns w: J·w is the rate in a state's row, and 0 in any other. */
  public void addTo(JacobianEntries jacobian) {
    addNetworkAndLoadsTo(jacobian);
    int first = 2 * network.size();
    for (DeviceJacobian device : devices) {
      device.addTo(jacobian, first);
      first += device.states() + 2;
    }
  }
}
