package io.gridcert.grid.dynamics;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.bundle.NetworkModel.Bus;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The example grids, and a lossless line whose behaviour can be worked out by hand. */
public final class SmallGrids {
  public static final Branch LINE = new Branch(1, 2, 0, 0.1, 0, 1, 0, 0, 0, 0, 0);

  private SmallGrids() {}

  public static Grid example(String path) {
    return GridFile.read(TestFiles.project("examples/" + path));
  }

  public static GridModel model(Grid grid) {
    return GridModel.of(grid.facts(), grid.devices());
  }

  public static GridState asItStands(String path) {
    GridModel model = model(example(path));
    return model.atDispatch(model.installedControllers());
  }

  public static GridState withAllPinnedControllers(GridModel model) {
    Map<String, PassivityIndex> indices = new HashMap<>();
    model.devices().forEach(device -> indices.put(device.id(), device.index()));
    return model.atDispatch(indices);
  }

  public static GridState withLoadsTimes(GridState state, double factor) {
    double[] factors = new double[state.network().buses().size()];
    Arrays.fill(factors, factor);
    return state.withLoadsTimes(factors);
  }

  /** Two buses at 1 pu and angle 0, so the line is idle, each with this unnamed load. */
  public static GridModel twoBuses(double loadMw, Device... devices) {
    List<Bus> buses =
        List.of(
            new Bus(1, "", 0, 1, 0, loadMw, 0, 0, 0, true),
            new Bus(2, "", 0, 1, 0, loadMw, 0, 0, 0, false));
    return new GridModel(new NetworkModel(buses, List.of(LINE)), 100, List.of(devices));
  }

  /** A classical machine with M = 0.05 and xdp = 0.2. */
  public static Device machine(String id, int bus, double pMw, double damping) {
    return device(
        id, bus, "classical-generator", Map.of("M", 0.05, "xdp", 0.2, "D", damping), pMw, 0);
  }

  public static Device droop(String id, int bus, double pMw) {
    return device(
        id,
        bus,
        "droop-inverter",
        Map.of("tau1", 0.3, "tau2", 8.0, "d1", 0.01, "d2", 0.01),
        pMw,
        0);
  }

  public static Device device(
      String id, int bus, String type, Map<String, Double> parameters, double pMw, double qMvar) {
    return Device.builder(id, ModelSpec.of(type, parameters), 100)
        .bus(bus)
        .dispatch(new PhasorPoint(1, 0, pMw, qMvar))
        .build();
  }
}
