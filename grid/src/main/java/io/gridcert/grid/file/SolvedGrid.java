package io.gridcert.grid.file;

import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.grid.conditions.Coverage;
import io.gridcert.grid.conditions.MarginCondition;
import io.gridcert.grid.conditions.NetworkConditions;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Listing;
import io.gridcert.grid.network.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Joins a grid file's devices to the power flow of their network. */
final class SolvedGrid {
  private static final double AGREEMENT_PU = 0.005;
  private static final double AGREEMENT_DEG = 0.5;
  private static final double AGREEMENT_OF_RATING = 0.01;

  private final DevicePlacement placement;
  private final Solution flow;
  private final Map<String, PhasorPoint> terminals;
  private final List<Device> devices;

  SolvedGrid(DevicePlacement placement, Solution flow, List<DeviceEntry> entries) {
    this.placement = placement;
    this.flow = flow;
    terminals = placement.terminals(flow);
    devices = entries.stream().map(this::dispatched).toList();
  }

  Grid toGrid(GridFacts header, boolean statesLoads) {
    return new Grid(
        devices,
        terminals,
        flow,
        warnings(),
        placement.limits(),
        () -> covered(header, statesLoads),
        this::tested);
  }

  private Device dispatched(DeviceEntry entry) {
    PhasorPoint terminal = terminals.get(entry.device().id());
    return terminal == null ? entry.alone() : entry.dispatchedAt(terminal);
  }

  private GridFacts covered(GridFacts header, boolean statesLoads) {
    NetworkModel model =
        placement.model(flow, Objects.requireNonNullElse(header.unnamedLoads(), ZipLoad.IMPEDANCE));
    List<Unit> unnamed = placement.unnamedUnits(flow);
    var coverage =
        new Coverage(
            unnamed.stream().filter(unit -> flow.of(unit).isPresent()).toList(),
            unnamed.stream().filter(unit -> flow.of(unit).isEmpty()).toList(),
            model,
            statesLoads && header.unnamedLoads() == null,
            placement.withoutNamedLoads(),
            header);
    return header
        .with(coverage.conditions(), coverage.assumptions(), model)
        .withUnits(placement.deviceUnits());
  }

  private GridFacts tested(GridFacts covered) {
    NetworkModel model = Objects.requireNonNull(covered.network());
    return NetworkConditions.test(
        MarginCondition.isNeeded(covered, model, devices) ? covered : covered.withBookings(null),
        model,
        devices);
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(flow.notes());
    List<String> differing =
        devices.stream().filter(this::differsFromFlow).map(Device::id).toList();
    if (!differing.isEmpty()) {
      warnings.add(
          "The dispatch in the grid file is not what the power flow gives for: "
              + Listing.of(differing)
              + ".");
    }
    return warnings;
  }

  private boolean differsFromFlow(Device device) {
    PhasorPoint own = device.dispatch();
    PhasorPoint solved = terminals.get(device.id());
    return own != null
        && solved != null
        && (Math.abs(own.v() - solved.v()) > AGREEMENT_PU
            || own.distanceMva(solved) > AGREEMENT_OF_RATING * device.ratingMva()
            || (device.controllerInstalled()
                && Math.abs(own.angleDeg() - solved.angleDeg()) > AGREEMENT_DEG));
  }
}
