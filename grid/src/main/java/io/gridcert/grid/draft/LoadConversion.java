package io.gridcert.grid.draft;

import io.gridcert.core.api.Internal;

/** The usual ways to convert a power flow's loads for a dynamic study. */
@Internal
public enum LoadConversion {
  IMPEDANCE("{zP: 1, iP: 0, pP: 0, zQ: 1, iQ: 0, pQ: 0}"),
  /** P at constant current, and Q at constant impedance. */
  CURRENT_IMPEDANCE("{zP: 0, iP: 1, pP: 0, zQ: 1, iQ: 0, pQ: 0}"),
  POWER("{zP: 0, iP: 0, pP: 1, zQ: 0, iQ: 0, pQ: 1}");

  /** The value of {@code unnamedLoads}. */
  final String shares;

  LoadConversion(String shares) {
    this.shares = shares;
  }
}
