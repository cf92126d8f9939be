package io.gridcert.dashboards.oneline;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.testing.Samples;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DiagramTest {
  private int machines;

  @Test
  void aSmallMeshIsDrawnWithoutCrossingsAndTheSameEveryTime() {
    Bundle bundle = bundle(mesh(4, 3, 0), machineAt(1), machineAt(1), machineAt(12));

    Diagram diagram = Diagram.of(bundle);

    assertThat(cells(diagram)).hasSize(15).doesNotHaveDuplicates();
    for (Diagram.Branch a : diagram.branches()) {
      assertThat(diagram.branches())
          .filteredOn(b -> Stream.of(a.from(), a.to(), b.from(), b.to()).distinct().count() == 4)
          .noneMatch(b -> line(diagram, a).intersectsLine(line(diagram, b)));
    }
    assertThat(Diagram.of(bundle)).isEqualTo(diagram);
  }

  @Test
  void aKeptLayoutServesOnlyTheSameNetwork() {
    var cache = new DiagramCache();
    for (int bus : new int[] {1, 1, 4}) {
      Bundle bundle = bundle(mesh(2, 2, 0), machineAt(bus));
      assertThat(cache.of(bundle)).isEqualTo(Diagram.of(bundle));
    }
  }

  @Test
  void thousandsOfBusesWithIslandsKeepNeighboursClose() {
    Diagram diagram = Diagram.of(bundle(mesh(60, 50, 20), machineAt(7)));

    assertThat(cells(diagram)).hasSize(3021).doesNotHaveDuplicates();
    // Buses at random would be about 140 cells apart.
    assertThat(
            diagram.branches().stream()
                .map(branch -> line(diagram, branch))
                .mapToDouble(line -> line.getP1().distance(line.getP2()))
                .average()
                .orElseThrow())
        .isLessThan(9);
  }

  @Test
  void devicesWithNoPlaceInANetworkAreStillShown() {
    Diagram withoutNetwork = Diagram.of(Samples.bundle(Samples.load("A"), Samples.load("B")));
    Diagram offTheNetwork = Diagram.of(bundle(mesh(1, 1, 0), machineAt(99), Samples.load("B")));

    assertThat(cells(withoutNetwork)).hasSize(2).doesNotHaveDuplicates();
    assertThat(cells(offTheNetwork)).hasSize(3).doesNotHaveDuplicates();
    assertThat(offTheNetwork.units()).allMatch(unit -> unit.bus() == null);
  }

  private Certificate machineAt(int bus) {
    return Samples.certify(Samples.machine("G" + machines++).bus(bus));
  }

  private static NetworkModel mesh(int columns, int rows, int isolated) {
    List<NetworkModel.Branch> branches = new ArrayList<>();
    for (int bus = 1; bus <= columns * rows; bus++) {
      if (bus % columns != 0) {
        branches.add(new NetworkModel.Branch(bus, bus + 1, 0, 0.1, 0, 1, 0, 0, 0, 0, 0));
      }
      if (bus + columns <= columns * rows) {
        branches.add(new NetworkModel.Branch(bus, bus + columns, 0, 0.1, 0, 1, 0, 0, 0, 0, 0));
      }
    }
    return new NetworkModel(
        IntStream.rangeClosed(1, columns * rows + isolated)
            .mapToObj(bus -> new NetworkModel.Bus(bus, "", 230, 1, 0, 0, 0, 0, 0, bus == 1))
            .toList(),
        branches);
  }

  private static Bundle bundle(NetworkModel network, Certificate... certificates) {
    return Bundle.of(
        new GridFacts("mesh", 100, 60, List.of(), List.of(), network, null), List.of(certificates));
  }

  private static List<List<Integer>> cells(Diagram diagram) {
    return Stream.concat(
            diagram.buses().stream().map(bus -> List.of(bus.x(), bus.y())),
            diagram.units().stream().map(unit -> List.of(unit.x(), unit.y())))
        .toList();
  }

  private static Line2D line(Diagram diagram, Diagram.Branch branch) {
    Diagram.Bus from = diagram.buses().get(branch.from());
    Diagram.Bus to = diagram.buses().get(branch.to());
    return new Line2D.Double(from.x(), from.y(), to.x(), to.y());
  }
}
