package io.gridcert.grid.dynamics;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.model.Motion.Response;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.network.Islands;
import io.gridcert.grid.newton.JacobianEntries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The branches in service, and the unnamed loads. Immutable. */
final class LoadedNetwork {
  final NetworkModel network;
  final Admittance bare;

  /** One for each bus. */
  final List<UnnamedLoad> loads;

  /** For each bus, the index of one bus that stands for its island. */
  final int[] island;

  /** With the loads that are impedances, which so cost nothing to evaluate. */
  private final Admittance linearPart;

  private final int[] nonlinearBuses;

  private LoadedNetwork(
      NetworkModel network, Admittance bare, int[] island, List<UnnamedLoad> loads) {
    this.network = network;
    this.bare = bare;
    this.island = island;
    this.loads = loads;
    linearPart =
        bare.plusShunts(
            loads.stream().mapToDouble(load -> load.isLinear() ? load.g() : 0).toArray(),
            loads.stream().mapToDouble(load -> load.isLinear() ? load.b() : 0).toArray());
    nonlinearBuses =
        IntStream.range(0, loads.size()).filter(i -> !loads.get(i).isLinear()).toArray();
  }

  static LoadedNetwork of(
      NetworkModel network, double baseMva, Function<NetworkModel.Bus, ZipLoad> shares) {
    return wired(
        network,
        network.buses().stream()
            .map(bus -> UnnamedLoad.of(bus, baseMva, shares.apply(bus)))
            .toList());
  }

  int buses() {
    return island.length;
  }

  /**
   * The current that branches, shunts and loads draw from each bus, with its derivatives at the
   * energised ones. The voltages come first in {@code w}, as in {@link #storedVoltages}.
   */
  double[] currents(double[] w, IntPredicate energised, JacobianEntries jacobian) {
    double[] currents = linearPart.currents(w);
    linearPart.forEach(
        (row, column, g, b) -> {
          if (energised.test(row)) {
            jacobian.addComplex(2 * row, 2 * column, g, b);
          }
        });
    for (int bus : nonlinearBuses) {
      if (energised.test(bus)) {
        Response drawn = loads.get(bus).at(w[2 * bus], w[2 * bus + 1]);
        currents[2 * bus] += drawn.yRe();
        currents[2 * bus + 1] += drawn.yIm();
        new LoadJacobian(bus, drawn.jacobians().d()).addTo(jacobian);
      }
    }
    return currents;
  }

  LoadedNetwork withLoadsTimes(double[] factors) {
    List<NetworkModel.Bus> buses = new ArrayList<>();
    List<UnnamedLoad> scaled = new ArrayList<>();
    for (int i = 0; i < buses(); i++) {
      NetworkModel.Bus bus = network.buses().get(i);
      buses.add(
          bus.withLoad(bus.loadMw() * factors[i], bus.loadMvar() * factors[i], bus.loadShares()));
      scaled.add(loads.get(i).times(factors[i]));
    }
    return new LoadedNetwork(network.withBuses(buses), bare, island, scaled);
  }

  /** A branch that names no circuit also stands for any other with its data. */
  LoadedNetwork without(NetworkModel.Branch branch) {
    List<NetworkModel.Branch> closed = new ArrayList<>(network.branches());
    List<NetworkModel.Branch> open = new ArrayList<>(network.openBranches());
    int at = closed.indexOf(branch);
    if (at < 0 && !open.contains(branch)) {
      at = closed.stream().map(other -> other.withCircuit(null)).toList().indexOf(branch);
    }
    if (at >= 0) {
      open.add(closed.remove(at));
    }
    return wired(new NetworkModel(network.buses(), closed, open), loads);
  }

  /** The network's solved voltages: bus i's real part at 2i, and its imaginary part next. */
  double[] storedVoltages() {
    double[] voltages = new double[2 * buses()];
    for (int i = 0; i < buses(); i++) {
      NetworkModel.Bus bus = network.buses().get(i);
      voltages[2 * i] = bus.v() * Math.cos(Math.toRadians(bus.angleDeg()));
      voltages[2 * i + 1] = bus.v() * Math.sin(Math.toRadians(bus.angleDeg()));
    }
    return voltages;
  }

  private static LoadedNetwork wired(NetworkModel network, List<UnnamedLoad> loads) {
    Admittance bare = Admittance.of(network);
    var islands = new Islands(network.branches());
    int[] island = new int[bare.size()];
    Arrays.setAll(island, i -> bare.indexOf(islands.of(bare.busNumber(i))));
    return new LoadedNetwork(network, bare, island, loads);
  }
}
