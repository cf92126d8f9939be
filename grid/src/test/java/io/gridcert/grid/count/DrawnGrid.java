package io.gridcert.grid.count;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.bundle.NetworkModel.Bus;
import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.Port;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.testing.CatalogExamples;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.network.Admittance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Named;

/**
 * A random grid of one or two islands, with what makes eigenvalues hard to count. Its voltages are
 * drawn first, and the loads and the dispatch are what those need, so it is always at rest.
 */
final class DrawnGrid {
  static final String INTEGRAL_EXCITER = "ESST4B";

  private static final List<ModelSpec> MODELS =
      CatalogExamples.dynamicDevices().stream().map(Named::getPayload).toList();

  /** Identical units at one bus. */
  private record DrawnPlant(int bus, ModelSpec model, int units, boolean controlled) {}

  private final Random random;
  private final List<Complex> voltages = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();
  private final List<DrawnPlant> plants = new ArrayList<>();

  private DrawnGrid(Random random) {
    this.random = random;
  }

  static GridState of(Random random) {
    var grid = new DrawnGrid(random);
    for (int islands = random.nextInt(4) == 0 ? 2 : 1; islands > 0; islands--) {
      grid.addIsland();
    }
    return grid.atRest();
  }

  private void addIsland() {
    int first = voltages.size();
    int buses = 2 + random.nextInt(6);
    for (int k = 0; k < buses; k++) {
      int bus = addBus(Complex.polar(between(0.97, 1), between(-0.06, 0)));
      for (int lines = k == 0 ? 0 : 1 + random.nextInt(2); lines > 0; lines--) {
        branches.add(line(bus, first + random.nextInt(k), between(0.05, 0.4)));
      }
    }
    addPlant(first, classical(random.nextInt(3) == 0 ? 0 : between(0, 0.03)));
    for (int more = 1 + random.nextInt(4); more > 0; more--) {
      addPlant(first + random.nextInt(buses), drawnModel());
    }
  }

  /** Several identical units share a bus, or each has an identical transformer. */
  private void addPlant(int hub, ModelSpec model) {
    double x = between(0.1, 0.5);
    Complex voltage = voltages.get(hub).times(Complex.polar(between(1, 1.05), x * between(0.3, 1)));
    int units = random.nextInt(3) == 0 ? 2 + random.nextInt(3) : 1;
    boolean voltageIn = Catalog.model(model.type()).port() == Port.VOLTAGE_IN;
    boolean shared = voltageIn && random.nextBoolean();
    boolean controlled = model.type().endsWith("-inverter") && random.nextBoolean();
    for (int k = 0; k < (shared ? 1 : units); k++) {
      int bus = addBus(voltage);
      branches.add(line(bus, hub, x));
      plants.add(new DrawnPlant(bus, model, shared ? units : 1, controlled));
    }
  }

  private ModelSpec drawnModel() {
    return switch (random.nextInt(12)) {
      case 0 -> classical(between(0, 0.05));
      case 1 -> CatalogExamples.model(random.nextBoolean() ? "droop-inverter" : "vsg-inverter");
      case 2 -> CatalogExamples.deviceWith(PartRole.EXCITER, INTEGRAL_EXCITER);
      case 3 -> CatalogExamples.model("infinite-bus");
      default -> MODELS.get(random.nextInt(MODELS.size()));
    };
  }

  private ModelSpec classical(double damping) {
    return ModelSpec.of(
        "classical-generator",
        Map.of("M", between(0.02, 0.1), "xdp", between(0.15, 0.4), "D", damping));
  }

  private GridState atRest() {
    List<Bus> buses = new ArrayList<>();
    double[] parts = new double[2 * voltages.size()];
    for (int bus = 0; bus < voltages.size(); bus++) {
      Complex v = voltages.get(bus);
      buses.add(
          new Bus(bus, "", 0, v.magnitude(), Math.toDegrees(v.angleRad()), 0, 0, 0, 0, false));
      parts[2 * bus] = v.re();
      parts[2 * bus + 1] = v.im();
    }
    double[] currents = Admittance.of(new NetworkModel(buses, branches)).currents(parts);
    List<Device> devices = new ArrayList<>();
    Map<String, PassivityIndex> controllers = new HashMap<>();
    for (Bus bus : List.copyOf(buses)) {
      int at = bus.number();
      Complex power =
          voltages.get(at).times(new Complex(currents[2 * at], -currents[2 * at + 1])).times(100);
      DrawnPlant plant = plants.stream().filter(one -> one.bus() == at).findFirst().orElse(null);
      if (plant == null) {
        buses.set(at, bus.withLoad(-power.re(), -power.im(), null));
      }
      for (int unit = 0; plant != null && unit < plant.units(); unit++) {
        var dispatch =
            new PhasorPoint(
                bus.v(), bus.angleDeg(), power.re() / plant.units(), power.im() / plant.units());
        String id = "G" + at + "." + unit;
        devices.add(
            Device.builder(id, plant.model(), 130.0 / plant.units())
                .bus(at)
                .dispatch(dispatch)
                .build());
        if (plant.controlled()) {
          controllers.put(id, new PassivityIndex(-0.497, -0.5));
        }
      }
    }
    var power = new ZipLoad.Shares(0, 0, 1);
    ZipLoad loads = random.nextBoolean() ? ZipLoad.IMPEDANCE : new ZipLoad(power, power);
    return new GridModel(new NetworkModel(buses, branches), 100, devices, bus -> loads)
        .atDispatch(controllers);
  }

  private int addBus(Complex voltage) {
    voltages.add(voltage);
    return voltages.size() - 1;
  }

  private static Branch line(int from, int to, double x) {
    return new Branch(from, to, x / 20, x, 0, 1, 0, 0, 0, 0, 0);
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }
}
