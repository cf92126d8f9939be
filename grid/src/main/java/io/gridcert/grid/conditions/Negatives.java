package io.gridcert.grid.conditions;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.bundle.NetworkModel.Bus;
import io.gridcert.grid.network.Listing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Names the parts of a network that give out active power. */
public final class Negatives {
  private Negatives() {}

  /** A phrase for each kind that the network has. */
  public static List<String> of(NetworkModel model) {
    List<String> found = new ArrayList<>();
    add(found, "resistance", "branch", branches(model, branch -> branch.r() < 0));
    add(found, "shunt conductance", "branch", branches(model, b -> b.fromG() < 0 || b.toG() < 0));
    add(found, "shunt conductance", "bus", buses(model, bus -> bus.shuntG() < 0));
    add(found, "load", "bus", buses(model, bus -> bus.loadMw() < 0));
    return found;
  }

  private static void add(List<String> found, String quantity, String place, List<?> where) {
    if (!where.isEmpty()) {
      String plural = where.size() == 1 ? "" : "es";
      found.add("negative %s at %s%s %s".formatted(quantity, place, plural, Listing.of(where)));
    }
  }

  private static List<String> branches(NetworkModel model, Predicate<Branch> negative) {
    return model.branches().stream().filter(negative).map(b -> b.from() + "-" + b.to()).toList();
  }

  private static List<Integer> buses(NetworkModel model, Predicate<Bus> negative) {
    return model.buses().stream().filter(negative).map(Bus::number).toList();
  }
}
