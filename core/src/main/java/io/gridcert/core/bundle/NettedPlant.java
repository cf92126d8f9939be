package io.gridcert.core.bundle;

import io.gridcert.core.api.Internal;
import java.util.List;

/**
 * The plant that the grid file says has no dynamics. Its power is part of its bus's {@code loadMw}
 * and {@code loadMvar}, with the opposite sign.
 *
 * @param units negative loads whenever they run, idle ones included
 * @param dcLines whether DC lines are fixed injections
 */
@Internal
public record NettedPlant(List<NettedUnit> units, boolean dcLines) {
  public static final NettedPlant NONE = new NettedPlant(List.of(), false);

  /** A unit, by its bus and its ID in the network file. */
  @Internal
  public record NettedUnit(int bus, String unit) {}

  public NettedPlant {
    units = List.copyOf(units);
  }

  public boolean hasUnit(int bus, String id) {
    return units.stream().anyMatch(one -> one.bus == bus && one.unit.equalsIgnoreCase(id));
  }
}
