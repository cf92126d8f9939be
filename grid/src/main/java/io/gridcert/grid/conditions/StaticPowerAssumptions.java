package io.gridcert.grid.conditions;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NettedPlant;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.grid.network.Listing;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The grid file's load shares and netted plant, as the sentences that every answer repeats. */
@Internal
public final class StaticPowerAssumptions {
  private StaticPowerAssumptions() {}

  public static List<String> of(GridFacts facts) {
    List<String> sentences = new ArrayList<>();
    ZipLoad shares = facts.unnamedLoads();
    if (shares != null) {
      sentences.add(
          "Loads that no device names have P at %s, and Q at %s, as the grid file says."
              .formatted(words(shares.active()), words(shares.reactive())));
    }
    NettedPlant netted = facts.netted();
    if (netted != null && !netted.units().isEmpty()) {
      sentences.add(
          "Netted units are negative loads with no dynamics, at the network file's output, as the grid file says: "
              + Listing.of(
                  netted.units().stream()
                      .map(one -> "unit " + one.unit() + " at bus " + one.bus())
                      .toList())
              + ".");
    }
    if (netted != null && netted.dcLines()) {
      sentences.add("DC lines are fixed injections with no dynamics, as the grid file says.");
    }
    return sentences;
  }

  private static String words(ZipLoad.Shares shares) {
    List<String> parts = new ArrayList<>();
    add(parts, shares.z(), "impedance");
    add(parts, shares.i(), "current");
    add(parts, shares.p(), "power");
    return String.join(" and ", parts);
  }

  private static void add(List<String> parts, double share, String kind) {
    if (share != 0) {
      parts.add(
          (share == 1 ? "" : String.format(Locale.ROOT, "%.1f%% ", 100 * share))
              + "constant "
              + kind);
    }
  }
}
