package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.model.Linearisation;
import io.gridcert.grid.dynamics.DeviceJacobian;
import io.gridcert.grid.dynamics.SparseLinearisation;
import io.gridcert.grid.sparse.ComplexBlockLu;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * K(s), the matrix of the nodes' current balances: the network, the loads, and each device's C(sI −
 * H)⁻¹B + D on the diagonal. The grid's characteristic polynomial is det K(s)·Π det(sI − H). The
 * nodes are the buses, and then one for each voltage source. Immutable.
 */
final class CharacteristicMatrix {
  final SparseLinearisation grid;
  final int nodes;

  /** By device: the node of its input, and the resistance behind which that lies. */
  final int[] inputNode;

  final double[] resistance;

  /** The devices that have states, by their places in the linearisation's list. */
  final int[] dynamic;

  /** For each of those, its model, and where its entries begin in a vector of all states. */
  final HessenbergDevice[] models;

  final int[] first;

  /** The length of such a vector, which has two numbers a state. */
  final int vectorLength;

  private final ComplexBlockLu factors;

  CharacteristicMatrix(SparseLinearisation grid) {
    this.grid = grid;
    List<DeviceJacobian> devices = grid.devices();
    inputNode = new int[devices.size()];
    resistance = new double[devices.size()];
    int next = grid.network().size();
    for (int i = 0; i < devices.size(); i++) {
      DeviceJacobian device = devices.get(i);
      boolean direct = DeviceAdmittance.takesVoltage(device);
      inputNode[i] = direct ? device.bus() : next++;
      // So small that nothing at the bus can cancel its conductance, which makes a good pivot.
      resistance[i] = direct ? 0 : 1 / (1 + 2 * grid.network().selfAdmittance(device.bus()));
    }
    nodes = next;
    dynamic = IntStream.range(0, devices.size()).filter(i -> devices.get(i).states() > 0).toArray();
    List<Linearisation> admittances =
        IntStream.range(0, devices.size())
            .mapToObj(i -> DeviceAdmittance.of(devices.get(i), resistance[i]))
            .toList();
    models = new HessenbergDevice[dynamic.length];
    first = new int[dynamic.length];
    boolean[] varying = new boolean[nodes];
    int length = 0;
    for (int k = 0; k < dynamic.length; k++) {
      models[k] = new HessenbergDevice(admittances.get(dynamic[k]));
      first[k] = length;
      length += 2 * models[k].states;
      varying[inputNode[dynamic[k]]] = true;
    }
    vectorLength = length;
    factors = new ComplexBlockLu(constantPart(admittances), order(), varying);
  }

  /** The poles of K, which are the devices' own eigenvalues. */
  List<Complex> poles() {
    return Arrays.stream(models).flatMap(model -> model.poles().stream()).toList();
  }

  ComplexBlockLu newFactors() {
    return new ComplexBlockLu(factors);
  }

  private SparseMatrix constantPart(List<Linearisation> admittances) {
    var matrix = new SparseMatrix(2 * nodes);
    grid.addNetworkAndLoadsTo(matrix::add);
    for (int i = 0; i < inputNode.length; i++) {
      int node = inputNode[i];
      int bus = grid.devices().get(i).bus();
      for (int entry = 0; entry < 4; entry++) {
        matrix.add(2 * node + entry / 2, 2 * node + entry % 2, admittances.get(i).d().get(entry));
      }
      if (node != bus) {
        double conductance = -1 / resistance[i];
        matrix.addComplex(bus, bus, conductance, 0);
        matrix.addComplex(node, node, conductance, 0);
        matrix.addComplex(bus, node, -conductance, 0);
        matrix.addComplex(node, bus, -conductance, 0);
      }
    }
    if (!matrix.isFinite()) {
      throw new CountFailedException("the grid's linear model is not finite");
    }
    return matrix;
  }

  /** The network's own order. A source's node follows its bus: before it, its pivot would be 0. */
  private int[] order() {
    int[] busPlace = new int[nodes];
    Arrays.setAll(
        busPlace,
        node -> node < grid.network().size() ? grid.network().ordering().place(2 * node) : 0);
    for (int i = 0; i < inputNode.length; i++) {
      busPlace[inputNode[i]] = busPlace[grid.devices().get(i).bus()];
    }
    return IntStream.range(0, nodes)
        .boxed()
        .sorted(Comparator.comparingInt(node -> busPlace[node]))
        .mapToInt(node -> node)
        .toArray();
  }
}
