package io.gridcert.grid.file;

import io.gridcert.core.failure.Suggestions;
import io.gridcert.grid.network.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which of the sources at one bus stands for which of its units.
 *
 * <p>A device that names its unit gets it. The others take the running units in order; if there are
 * too few, those with no power of their own come first. Of the rest, one with its own power is a
 * new injection. One without takes an idle unit, or else shares a running one.
 */
final class UnitAssignment {
  private final List<Unit> units;
  private final Map<Unit, List<DeviceEntry>> tied = new LinkedHashMap<>();
  private final List<DeviceEntry> untied = new ArrayList<>();

  UnitAssignment(List<DeviceEntry> sources, List<Unit> units) {
    this.units = units;
    List<DeviceEntry> open = new ArrayList<>();
    for (DeviceEntry source : sources) {
      if (source.unit() == null) {
        open.add(source);
      } else {
        tie(source, named(source, source.unit()));
      }
    }
    List<DeviceEntry> first =
        open.stream()
            .sorted(Comparator.comparing(entry -> entry.given().hasPower()))
            .limit(units.stream().filter(unit -> unit.running() && isFree(unit)).count())
            .toList();
    open.stream().filter(first::contains).forEach(entry -> tie(entry, free(true).orElseThrow()));
    open.stream().filter(entry -> !first.contains(entry)).forEach(this::placeLatecomer);
  }

  /** The devices that stand for a unit; several share it by their ratings. */
  List<DeviceEntry> devicesOf(Unit unit) {
    return tied.getOrDefault(unit, List.of());
  }

  /** The devices for which the network has no unit. */
  List<DeviceEntry> untied() {
    return untied;
  }

  private void placeLatecomer(DeviceEntry entry) {
    Optional<Unit> unit =
        entry.given().hasPower()
            ? Optional.empty()
            : free(false).or(() -> units.stream().filter(Unit::running).findFirst());
    unit.ifPresentOrElse(found -> tie(entry, found), () -> untied.add(entry));
  }

  private Unit named(DeviceEntry source, String id) {
    return units.stream()
        .filter(unit -> unit.id().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(
            () ->
                source.fault(
                    units.isEmpty()
                        ? "the network has no generator at bus " + source.bus() + "; remove 'unit'"
                        : Suggestions.unknown("unit", id, units.stream().map(Unit::id).toList())));
  }

  private Optional<Unit> free(boolean running) {
    return units.stream().filter(unit -> unit.running() == running && isFree(unit)).findFirst();
  }

  private boolean isFree(Unit unit) {
    return !tied.containsKey(unit);
  }

  private void tie(DeviceEntry entry, Unit unit) {
    tied.computeIfAbsent(unit, unused -> new ArrayList<>()).add(entry);
  }
}
