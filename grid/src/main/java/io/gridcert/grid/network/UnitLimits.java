package io.gridcert.grid.network;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.OutputRange;

/** What a unit can supply. A limit that is not known is infinite. */
@Internal
public record UnitLimits(double pMinMw, double pMaxMw, double qMinMvar, double qMaxMvar) {
  public static UnitLimits of(OutputRange range) {
    return new UnitLimits(range.pMinMw(), range.pMaxMw(), range.qMinMvar(), range.qMaxMvar());
  }

  public OutputRange range() {
    return new OutputRange(pMinMw, pMaxMw, qMinMvar, qMaxMvar);
  }

  /** The part of one of the devices that share the unit. */
  public UnitLimits times(double share) {
    return new UnitLimits(pMinMw * share, pMaxMw * share, qMinMvar * share, qMaxMvar * share);
  }
}
