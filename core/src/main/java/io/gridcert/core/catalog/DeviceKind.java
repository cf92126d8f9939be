package io.gridcert.core.catalog;

import io.gridcert.core.api.Internal;

/** What a model is to the grid. Its port says only how its equations are written. */
@Internal
public enum DeviceKind {
  MACHINE(true),
  GRID_FORMING_INVERTER(true),
  /** Injects a current into a voltage that others make. */
  GRID_FOLLOWING(false),
  /** Stands for a far larger grid, and has no states. */
  INFINITE_BUS(true),
  LOAD(false);

  private final boolean formsGrid;

  DeviceKind(boolean formsGrid) {
    this.formsGrid = formsGrid;
  }

  /** Whether it sets a voltage and a frequency, so that it can keep an island alive. */
  public boolean formsGrid() {
    return formsGrid;
  }
}
