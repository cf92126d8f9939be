package io.gridcert.grid.dynamics;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds the islands that nothing ties to the common frame: no KI, no angle droop, no controller.
 * All angles of such an island can turn together, so it may settle off nominal frequency.
 */
final class FloatingIslands {
  private FloatingIslands() {}

  /** For each such island, the places of its angles among the unknowns. */
  static List<List<Integer>> anglesOf(GridState grid) {
    Map<Integer, List<Integer>> angles = new TreeMap<>();
    Set<Integer> tied = new HashSet<>();
    List<PlacedDevice> elements = grid.model().elements;
    for (int i = 0; i < elements.size(); i++) {
      PlacedDevice element = elements.get(i);
      if (grid.runs(i) && element.isSource()) {
        int island = grid.circuit.island[element.bus];
        List<Integer> places = angles.computeIfAbsent(island, key -> new ArrayList<>());
        element.angles.forEach(angle -> places.add(element.first + angle));
        if (element.holdsAngle || grid.hasController(i)) {
          tied.add(island);
        }
      }
    }
    angles.keySet().removeAll(tied);
    return List.copyOf(angles.values());
  }
}
