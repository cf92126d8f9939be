package io.gridcert.grid.network;

import java.util.Collection;
import java.util.stream.Collectors;

/** Lists things in a message that must stay short on a large network. */
public final class Listing {
  private static final int MOST_NAMED = 12;

  private Listing() {}

  /** For example, {@code 4, 5, 6 and 120 more}. */
  public static String of(Collection<?> things) {
    String named =
        things.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
    return things.size() > MOST_NAMED
        ? named + " and " + (things.size() - MOST_NAMED) + " more"
        : named;
  }
}
