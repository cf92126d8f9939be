package io.gridcert.offline.study;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.bundle.NetworkModel.Bus;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.conditions.NetworkConditions;
import io.gridcert.grid.network.Admittance;
import io.gridcert.offline.certify.Certifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A load beside a stiff inverter, fed over long lines by one to three sources that mostly have fast
 * exciters: often unstable.
 */
final class RandomGrids {
  private RandomGrids() {}

  static Bundle certified(Random random) {
    int sources = random.nextInt(2, 5);
    List<Bus> buses = new ArrayList<>(List.of(bus(0, 1, 0, 0, 0)));
    List<Branch> branches = new ArrayList<>();
    for (int i = 1; i <= sources; i++) {
      double x = i == 1 ? 0.05 : random.nextDouble(0.4, 0.8);
      double sent = i == 1 ? -0.3 : random.nextDouble(0.7, 1);
      buses.add(bus(i, i == 1 ? 1 : random.nextDouble(1, 1.05), Math.toDegrees(x * sent), 0, 0));
      branches.add(line(0, i, x));
    }
    branches.add(line(1, 2, random.nextDouble(3, 6)));
    List<PhasorPoint> points = injections(new NetworkModel(buses, branches));
    buses.set(0, bus(0, 1, 0, -points.get(0).pMw(), -points.get(0).qMvar()));
    List<Device> devices = new ArrayList<>();
    for (int i = 1; i <= sources; i++) {
      PhasorPoint at = points.get(i);
      devices.add(
          Device.builder("D" + i, model(i == 1 ? 0 : random.nextInt(8), random), 100)
              .bus(i)
              .dispatch(at)
              .envelope(box(at, 0.1))
              .domain(box(at, 1))
              .build());
    }
    var facts = new GridFacts("random", 100, 60, List.of(), List.of(), null, null);
    return Bundle.of(
        NetworkConditions.test(facts, new NetworkModel(buses, branches), devices),
        new Certifier().certify(devices));
  }

  private static ModelSpec model(int kind, Random r) {
    return switch (kind) {
      case 0 ->
          ModelSpec.of(
              "droop-inverter",
              Map.of(
                  "tau1",
                  r.nextDouble(0.1, 0.5),
                  "tau2",
                  r.nextDouble(1, 9),
                  "d1",
                  r.nextDouble(0.01, 0.03),
                  "d2",
                  r.nextDouble(0.01, 0.03)));
      case 1 ->
          ModelSpec.of(
              "vsg-inverter",
              Map.of(
                  "M",
                  r.nextDouble(0.02, 0.06),
                  "D",
                  r.nextDouble(0.2, 0.5),
                  "KQ",
                  0.02,
                  "KI",
                  r.nextDouble(0.5, 1),
                  "T",
                  6.0));
      default ->
          ModelSpec.of(
              "generator",
              Map.of(
                  "H",
                  r.nextDouble(3, 8),
                  "D",
                  r.nextDouble(0.002, 0.006),
                  "Td0",
                  r.nextDouble(5, 8),
                  "xd",
                  r.nextDouble(1.4, 1.9),
                  "xq",
                  1.35,
                  "xdp",
                  r.nextDouble(0.25, 0.35),
                  "KI",
                  r.nextDouble(0.02, 0.1),
                  "KA",
                  r.nextDouble(50, 300),
                  "TA",
                  0.02));
    };
  }

  private static List<PhasorPoint> injections(NetworkModel network) {
    List<Bus> buses = network.buses();
    double[] v = new double[2 * buses.size()];
    for (int i = 0; i < buses.size(); i++) {
      v[2 * i] = buses.get(i).v() * Math.cos(Math.toRadians(buses.get(i).angleDeg()));
      v[2 * i + 1] = buses.get(i).v() * Math.sin(Math.toRadians(buses.get(i).angleDeg()));
    }
    double[] c = Admittance.of(network).currents(v);
    List<PhasorPoint> points = new ArrayList<>();
    for (int i = 0; i < v.length; i += 2) {
      Bus bus = buses.get(i / 2);
      points.add(
          new PhasorPoint(
              bus.v(),
              bus.angleDeg(),
              100 * (v[i] * c[i] + v[i + 1] * c[i + 1]),
              100 * (v[i + 1] * c[i] - v[i] * c[i + 1])));
    }
    return points;
  }

  private static Box box(PhasorPoint at, double size) {
    return new Box(
        Interval.around(at.v(), 0.04 * size),
        Interval.around(at.pMw(), 20 * size),
        Interval.around(at.qMvar(), 15 * size));
  }

  private static Bus bus(int number, double v, double angleDeg, double loadMw, double loadMvar) {
    return new Bus(number, "", 0, v, angleDeg, loadMw, loadMvar, 0, 0, number == 0);
  }

  private static Branch line(int from, int to, double x) {
    return new Branch(from, to, x / 20, x, 0.02, 1, 0, 0, 0, 0, 0);
  }
}
