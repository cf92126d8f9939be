package io.gridcert.grid.scenario;

import java.util.Random;

/** A smooth wander within ±1: two slow waves with random periods and phases. */
record SmoothDrift(double slowS, double slowPhase, double fastS, double fastPhase) {
  static SmoothDrift random(Random random) {
    return new SmoothDrift(
        random.nextDouble(150, 400),
        random.nextDouble(2 * Math.PI),
        random.nextDouble(40, 90),
        random.nextDouble(2 * Math.PI));
  }

  double at(double seconds) {
    return 0.7 * Math.sin(2 * Math.PI * seconds / slowS + slowPhase)
        + 0.3 * Math.sin(2 * Math.PI * seconds / fastS + fastPhase);
  }
}
