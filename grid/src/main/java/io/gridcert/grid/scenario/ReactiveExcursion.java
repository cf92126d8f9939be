package io.gridcert.grid.scenario;

import io.gridcert.grid.dynamics.GridState;

/**
 * An inverter's reactive set-point ramps up, stays, and ramps back. Its active set-point falls
 * meanwhile, which keeps the voltage inside its controller near nominal.
 */
record ReactiveExcursion(String device, double pMw, double qMvar) {
  private static final double RAMP_MVAR_PER_S = 1.8;
  private static final double HOLD_S = 6;
  private static final double CORNER = 0.1;

  /** The grid this long after the excursion began; before it and after it, the grid as it was. */
  GridState apply(GridState grid, double seconds) {
    double rampS = qMvar / RAMP_MVAR_PER_S;
    double share = ramp(seconds / rampS) - ramp((seconds - rampS - HOLD_S) / rampS);
    int index = grid.model().indexOf(device);
    double baseMva = grid.model().baseMva();
    return grid.withSetPointMoved(index, "P0", share * pMw / baseMva)
        .withSetPointMoved(index, "Q0", share * qMvar / baseMva);
  }

  /** From 0 to 1 as x goes from 0 to 1, straight but for rounded corners. */
  private static double ramp(double x) {
    if (x > 0.5) {
      return 1 - ramp(1 - x);
    }
    double risen = x <= 0 ? 0 : x < CORNER ? x * x / (2 * CORNER) : x - CORNER / 2;
    return risen / (1 - CORNER);
  }
}
