package io.gridcert.grid.asbuilt;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.device.Device;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.network.Listing;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Branches and devices that are lost together.
 *
 * @param name as it was given; {@link #parse} reads it
 * @param devices their ids
 */
@Internal
public record GridOutage(String name, List<Branch> branches, List<String> devices) {
  private static final Pattern BRANCH =
      Pattern.compile("(-?\\d{1,9})\\s*[-–]\\s*(-?\\d{1,9})(?:\\s*/\\s*(.+))?");

  public GridOutage {
    branches = List.copyOf(branches);
    devices = List.copyOf(devices);
  }

  public static GridOutage of(Branch branch) {
    return new GridOutage(branch.id(), List.of(branch), List.of());
  }

  public static GridOutage of(Device device) {
    return new GridOutage(device.id(), List.of(), List.of(device.id()));
  }

  /**
   * Reads a device's id, {@code FROM-TO}, {@code FROM-TO/CIRCUIT}, or several of those joined by
   * {@code +}. Without a circuit, the first that is closed is meant. What is out already is
   * accepted, and changes nothing. Anything else throws an {@link InputException}.
   */
  public static GridOutage parse(String text, GridState grid) {
    List<String> ids = grid.model().devices().stream().map(Device::id).toList();
    List<Branch> branches = new ArrayList<>();
    List<String> devices = new ArrayList<>();
    for (String part : ids.contains(text.strip()) ? new String[] {text} : text.split("\\+", -1)) {
      String name = part.strip();
      Matcher ends = BRANCH.matcher(name);
      if (ids.contains(name)) {
        devices.add(name);
      } else if (ends.matches()) {
        branches.add(branch(ends, grid, branches));
      } else {
        throw new InputException(
            Suggestions.unknown("device", name, ids)
                + " (a branch is written like 16-17, or 16-17/2 with its circuit)");
      }
    }
    return new GridOutage(text, branches, devices);
  }

  /** The grid with these switched out, and its voltages as they were. */
  GridState takenFrom(GridState grid) {
    GridState left = grid;
    for (Branch branch : branches) {
      left = left.withoutBranch(branch);
    }
    for (String id : devices) {
      left = left.withoutDevice(grid.model().indexOf(id));
    }
    return left;
  }

  private static Branch branch(Matcher ends, GridState grid, List<Branch> taken) {
    int one = Integer.parseInt(ends.group(1));
    int other = Integer.parseInt(ends.group(2));
    List<Branch> parallel =
        Stream.concat(grid.network().branches().stream(), grid.network().openBranches().stream())
            .filter(
                branch ->
                    (branch.from() == one && branch.to() == other)
                        || (branch.from() == other && branch.to() == one))
            .toList();
    if (parallel.isEmpty()) {
      throw new InputException(
          "no branch joins buses " + one + " and " + other + "; correct their numbers");
    }
    String circuit = ends.group(3);
    List<Branch> meant = new ArrayList<>(parallel);
    meant.removeIf(branch -> circuit != null && !circuitOf(branch).equalsIgnoreCase(circuit));
    taken.forEach(meant::remove);
    if (meant.isEmpty()) {
      throw new InputException(
          "the circuits between buses %d and %d are %s; name one of them, once"
              .formatted(
                  one, other, Listing.of(parallel.stream().map(GridOutage::circuitOf).toList())));
    }
    return meant.get(0);
  }

  private static String circuitOf(Branch branch) {
    return branch.id().substring(branch.id().indexOf('/') + 1);
  }
}
