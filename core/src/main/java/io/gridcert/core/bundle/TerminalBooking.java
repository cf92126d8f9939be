package io.gridcert.core.bundle;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.Require;

/**
 * What a device lends the network or owes it: at its terminal, Ṡ ≤ VᵀJ − margin·|V|².
 *
 * @param margin in per unit on the device's {@code baseMva}; negative if it owes
 * @param controlled whether that rests on a controller
 */
@Internal
public record TerminalBooking(double margin, boolean controlled) {
  public TerminalBooking {
    Require.finite("margin", margin);
  }
}
