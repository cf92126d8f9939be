package io.gridcert.core.bundle;

import io.gridcert.core.api.Internal;

/** What a unit can supply. JSON has no infinity, so a missing limit is held as ±10⁹. */
@Internal
public record OutputRange(double pMinMw, double pMaxMw, double qMinMvar, double qMaxMvar) {
  private static final double UNLIMITED = 1e9;

  public OutputRange {
    pMinMw = finite(pMinMw);
    pMaxMw = finite(pMaxMw);
    qMinMvar = finite(qMinMvar);
    qMaxMvar = finite(qMaxMvar);
  }

  private static double finite(double limit) {
    return Math.max(-UNLIMITED, Math.min(UNLIMITED, limit));
  }
}
