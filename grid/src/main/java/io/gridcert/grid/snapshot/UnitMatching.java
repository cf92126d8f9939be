package io.gridcert.grid.snapshot;

import io.gridcert.core.bundle.DeviceUnit;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.device.Device;
import io.gridcert.core.snapshot.SolvedCase.SolvedUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds each source's unit in a snapshot. A bundle of format version 2 names it. One of version 1
 * does not, and a MATPOWER case has no IDs, so there the order at the bus decides, as it does in a
 * grid file with no {@code unit} keys.
 */
final class UnitMatching {
  /** The devices of each unit that has any. */
  final Map<SolvedUnit, List<Device>> devicesOf = new LinkedHashMap<>();

  /** The buses at which there was a choice, and only the order made it. */
  final List<Integer> byOrder = new ArrayList<>();

  private final @Nullable Map<String, String> stated;
  private final boolean unitsHaveIds;

  /** {@code units} are those that are not netted. */
  UnitMatching(
      GridFacts facts, List<Device> sources, List<SolvedUnit> units, boolean unitsHaveIds) {
    this.unitsHaveIds = unitsHaveIds;
    stated =
        facts.units() == null
            ? null
            : facts.units().stream()
                .collect(Collectors.toMap(DeviceUnit::device, DeviceUnit::unit));
    Map<Integer, List<SolvedUnit>> unitsAt =
        units.stream().collect(Collectors.groupingBy(SolvedUnit::bus));
    sources.stream()
        .collect(
            Collectors.groupingBy(
                device -> Objects.requireNonNull(device.bus()), TreeMap::new, Collectors.toList()))
        .forEach((bus, here) -> match(bus, here, unitsAt.getOrDefault(bus, List.of())));
  }

  private void match(int bus, List<Device> devices, List<SolvedUnit> units) {
    long named = devices.stream().filter(device -> named(device, units).isPresent()).count();
    if (named == devices.size() || (stated == null ? named > 0 : unitsHaveIds)) {
      devices.forEach(device -> named(device, units).ifPresent(unit -> tie(device, unit)));
      tieNewPlant(bus, devices, units);
    } else if (units.size() == 1 && stated == null) {
      devices.forEach(device -> tie(device, units.get(0)));
    } else {
      for (int i = 0; i < Math.min(devices.size(), units.size()); i++) {
        tie(devices.get(i), units.get(i));
      }
      if (!units.isEmpty() && devices.size() + units.size() > 2) {
        byOrder.add(bus);
      }
    }
  }

  /** A device that the grid file adds to its network has no unit there, and may have one here. */
  private void tieNewPlant(int bus, List<Device> devices, List<SolvedUnit> units) {
    Map<String, String> known = stated;
    List<Device> added =
        devices.stream().filter(one -> known != null && !known.containsKey(one.id())).toList();
    List<SolvedUnit> left = units.stream().filter(unit -> !devicesOf.containsKey(unit)).toList();
    if (added.size() == 1 && left.size() == 1) {
      tie(added.get(0), left.get(0));
      byOrder.add(bus);
    }
  }

  /** Without the bundle's word, an id such as G23-2, which init writes, names unit 2 of bus 23. */
  private Optional<SolvedUnit> named(Device device, List<SolvedUnit> units) {
    return units.stream()
        .filter(
            unit ->
                stated != null
                    ? unit.id().equalsIgnoreCase(stated.get(device.id()))
                    : device.id().equals("G" + unit.bus() + "-" + unit.id()))
        .findFirst();
  }

  private void tie(Device device, SolvedUnit unit) {
    devicesOf.computeIfAbsent(unit, none -> new ArrayList<>()).add(device);
  }
}
