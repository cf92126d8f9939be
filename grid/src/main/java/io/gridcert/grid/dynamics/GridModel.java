package io.gridcert.grid.dynamics;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.grid.network.Listing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A network with its devices' equations compiled. Immutable; building one is not cheap.
 *
 * <p>A device is known by its place in {@link #devices}, and a bus by its place in the network's
 * list. The unknowns are each bus's voltage, then each device's states and input.
 */
public final class GridModel {
  private static final double UNEXPLAINED_MVA = 0.5;

  final LoadedNetwork circuit;
  final List<PlacedDevice> elements;
  final int size;
  private final double baseMva;
  private final List<Device> devices;
  private final Map<String, Integer> indices = new HashMap<>();

  /** Unnamed loads are impedances. Devices on buses that are not energised are left out. */
  public GridModel(NetworkModel network, double baseMva, List<Device> devices) {
    this(
        network,
        baseMva,
        devices,
        bus -> Objects.requireNonNullElse(bus.dynamicShares(), ZipLoad.IMPEDANCE));
  }

  /** {@code loadShares} gives the shares of each bus's unnamed load, at its solved voltage. */
  @Internal
  public GridModel(
      NetworkModel network,
      double baseMva,
      List<Device> devices,
      Function<NetworkModel.Bus, ZipLoad> loadShares) {
    this.baseMva = baseMva;
    circuit = LoadedNetwork.of(network, baseMva, loadShares);
    List<PlacedDevice> placed = new ArrayList<>();
    int next = 2 * circuit.buses();
    for (Device device : devices) {
      Integer bus = device.bus();
      if (bus == null) {
        throw new InputException(
            "device " + device.id() + " has no place in the network; give it a 'bus'");
      }
      if (circuit.bare.hasBus(bus)) {
        var element = new PlacedDevice(device, baseMva, circuit.bare.indexOf(bus), next);
        indices.put(device.id(), placed.size());
        placed.add(element);
        next = element.input + 2;
      }
    }
    elements = List.copyOf(placed);
    this.devices = elements.stream().map(element -> element.device).toList();
    size = next;
  }

  public static GridModel of(GridFacts facts, List<Device> devices) {
    NetworkModel network = facts.network();
    if (network == null) {
      throw new InputException("the grid file names no network; add 'network: FILE' to it");
    }
    return new GridModel(network, facts.baseMva(), devices, facts::sharesAt);
  }

  public static GridModel of(Bundle bundle) {
    return of(
        bundle.grid(), bundle.certificates().stream().map(Certificate::bookedDevice).toList());
  }

  public NetworkModel network() {
    return circuit.network;
  }

  public double baseMva() {
    return baseMva;
  }

  public List<Device> devices() {
    return devices;
  }

  public int states(int device) {
    return elements.get(device).states;
  }

  /** The limits that the device's controls would rest at, at this point of its own. */
  @Internal
  public List<String> limitsReached(int device, PhasorPoint at) {
    return elements
        .get(device)
        .behaviour
        .limitsTouched(at.v(), at.pMw() / baseMva, at.qMvar() / baseMva);
  }

  /** Whether the device is plant, such as a machine or an inverter, and not a load. */
  public boolean isSource(int device) {
    return elements.get(device).isSource();
  }

  /** The place of the device's bus in the network's list. */
  @Internal
  public int busOf(int device) {
    return elements.get(device).bus;
  }

  /** Which of its states is the angle of a source that forms the grid; −1 for any other device. */
  @Internal
  public int angleState(int device) {
    return elements.get(device).angle;
  }

  public List<String> setPointNames(int device) {
    return elements.get(device).behaviour.setPointNames();
  }

  /** The place of the device with this id. */
  public int indexOf(String id) {
    Integer index = indices.get(id);
    if (index == null) {
      throw new InputException(Suggestions.unknown("device", id, indices.keySet()));
    }
    return index;
  }

  /** The index of each installed controller, by device id. */
  public Map<String, PassivityIndex> installedControllers() {
    Map<String, PassivityIndex> installed = new HashMap<>();
    for (Device device : devices) {
      if (device.controllerInstalled() && device.index() != null) {
        installed.put(device.id(), device.index());
      }
    }
    return installed;
  }

  /**
   * The equilibrium at the dispatch point. Devices with no dispatch are out of service.
   *
   * <p>The network's power flow fixes the set-points and the biases. An installed controller and
   * its device keep those of their own dispatch, since they are settings in the hardware.
   *
   * @param controllers by device id, the index (on its own base) of each controller in service
   */
  public GridState atDispatch(Map<String, PassivityIndex> controllers) {
    double[] voltages = circuit.storedVoltages();
    var flow =
        new BusPowerBalance(
            this,
            circuit,
            voltages,
            devices.stream().map(Device::dispatch).toArray(PhasorPoint[]::new));
    requireExplained(flow);
    double[] unknowns = new double[size];
    System.arraycopy(voltages, 0, unknowns, 0, voltages.length);
    List<DeviceSetting> settings = new ArrayList<>();
    for (int i = 0; i < elements.size(); i++) {
      PlacedDevice element = elements.get(i);
      PassivityIndex index = controllers.get(element.device.id());
      boolean pinned = index != null && element.device.controllerInstalled();
      PhasorPoint point = pinned ? element.device.dispatch() : flow.terminal(i);
      settings.add(
          point == null
              ? DeviceSetting.OFF
              : element.restAt(
                  point,
                  index == null ? ControllerCoupling.DIRECT : element.link(index, point),
                  unknowns));
    }
    return Equilibrium.near(new GridState(this, circuit, settings, unknowns))
        .orElseThrow(
            () ->
                new InputException(
                    "the grid has no single equilibrium at its dispatch. Two inverters on one bus"
                        + " need their controllers, and the dispatch of an installed controller"
                        + " must match the power flow, angle included"));
  }

  private void requireExplained(BusPowerBalance flow) {
    List<Integer> buses =
        IntStream.range(0, circuit.buses())
            .filter(bus -> flow.sourcesMva(bus) == 0 && flow.missingMva(bus) > UNEXPLAINED_MVA)
            .mapToObj(circuit.bare::busNumber)
            .toList();
    if (!buses.isEmpty()) {
      throw new InputException(
          "no device accounts for the power at bus "
              + Listing.of(buses)
              + ", so the grid's dynamics are not known; add a device for each unit there");
    }
  }
}
