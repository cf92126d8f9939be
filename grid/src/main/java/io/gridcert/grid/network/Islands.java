package io.gridcert.grid.network;

import io.gridcert.core.bundle.NetworkModel.Branch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The parts into which branches join buses. */
public final class Islands {
  private final Map<Integer, Integer> parents = new HashMap<>();

  public Islands(List<Branch> branches) {
    for (Branch branch : branches) {
      int from = of(branch.from());
      int to = of(branch.to());
      if (from != to) {
        parents.put(Math.max(from, to), Math.min(from, to));
      }
    }
  }

  /** The island of a bus, named by its lowest bus number. */
  public int of(int busNumber) {
    int root = busNumber;
    while (parents.containsKey(root)) {
      root = parents.get(root);
    }
    for (int bus = busNumber; bus != root; ) {
      bus = Objects.requireNonNull(parents.put(bus, root));
    }
    return root;
  }
}
