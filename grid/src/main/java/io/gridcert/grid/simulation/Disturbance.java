package io.gridcert.grid.simulation;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.dynamics.GridState;

/** Something that acts on the grid all the time. It remembers what it did, so it serves one run. */
@Internal
public interface Disturbance {
  /** The grid with the set-points and loads of this time, which is later than the last. */
  GridState at(double timeS, GridState grid);

  String sentence();
}
