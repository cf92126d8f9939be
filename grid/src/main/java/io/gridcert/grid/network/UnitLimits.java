package io.gridcert.grid.network;

import io.gridcert.core.api.Internal;

/** What a unit can supply. A limit that is not known is infinite. */
@Internal
public record UnitLimits(double pMinMw, double pMaxMw, double qMinMvar, double qMaxMvar) {
  /** The part of one of the devices that share the unit. */
  public UnitLimits times(double share) {
    return new UnitLimits(pMinMw * share, pMaxMw * share, qMinMvar * share, qMaxMvar * share);
  }
}
