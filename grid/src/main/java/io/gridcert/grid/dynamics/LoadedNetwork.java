package io.gridcert.grid.dynamics;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.network.Islands;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The branches in service, and the unnamed loads as admittances. Immutable. */
final class LoadedNetwork {
  final NetworkModel network;
  final Admittance bare;
  final Admittance loaded;
  final double[] loadG;
  final double[] loadB;

  /** For each bus, the index of one bus that stands for its island. */
  final int[] island;

  private LoadedNetwork(
      NetworkModel network, Admittance bare, int[] island, double[] g, double[] b) {
    this.network = network;
    this.bare = bare;
    this.island = island;
    loadG = g;
    loadB = b;
    loaded = bare.plusShunts(g, b);
  }

  static LoadedNetwork of(NetworkModel network, double baseMva) {
    List<NetworkModel.Bus> buses = network.buses();
    return wired(
        network,
        buses.stream().mapToDouble(at -> at.loadMw() / baseMva / (at.v() * at.v())).toArray(),
        buses.stream().mapToDouble(at -> -at.loadMvar() / baseMva / (at.v() * at.v())).toArray());
  }

  int buses() {
    return island.length;
  }

  LoadedNetwork withLoadsTimes(double[] factors) {
    double[] g = new double[buses()];
    double[] b = new double[buses()];
    Arrays.setAll(g, i -> loadG[i] * factors[i]);
    Arrays.setAll(b, i -> loadB[i] * factors[i]);
    List<NetworkModel.Bus> scaled =
        IntStream.range(0, buses())
            .mapToObj(i -> scaled(network.buses().get(i), factors[i]))
            .toList();
    return new LoadedNetwork(new NetworkModel(scaled, network.branches()), bare, island, g, b);
  }

  LoadedNetwork without(NetworkModel.Branch branch) {
    List<NetworkModel.Branch> left = new ArrayList<>(network.branches());
    left.remove(branch);
    return wired(new NetworkModel(network.buses(), left), loadG, loadB);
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

  private static NetworkModel.Bus scaled(NetworkModel.Bus bus, double factor) {
    return new NetworkModel.Bus(
        bus.number(),
        bus.name(),
        bus.baseKv(),
        bus.v(),
        bus.angleDeg(),
        bus.loadMw() * factor,
        bus.loadMvar() * factor,
        bus.shuntG(),
        bus.shuntB(),
        bus.reference());
  }

  private static LoadedNetwork wired(NetworkModel network, double[] g, double[] b) {
    Admittance bare = Admittance.of(network);
    var islands = new Islands(network.branches());
    int[] island = new int[bare.size()];
    Arrays.setAll(island, i -> bare.indexOf(islands.of(bare.busNumber(i))));
    return new LoadedNetwork(network, bare, island, g, b);
  }
}
