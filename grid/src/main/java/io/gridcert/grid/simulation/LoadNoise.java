package io.gridcert.grid.simulation;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.dynamics.GridState;
import java.util.Arrays;
import java.util.Random;

/**
 * Each bus's load wanders on its own, as an Ornstein–Uhlenbeck process. Over a step h:
 *
 * <pre>
 * x ← a·x + σ·√(1 − a²)·N(0, 1)      a = e^(−h/τ)      τ = 1 s
 * </pre>
 */
@Internal
public final class LoadNoise implements Disturbance {
  private static final double CORRELATION_S = 1;
  private static final double MOST_PERCENT = 10;

  private final double percent;
  private final Random random;
  private final double[] shares;
  private double lastS;

  /** {@code percent} is the standard deviation. */
  public LoadNoise(GridState start, double percent, long seed) {
    if (!(percent > 0 && percent <= MOST_PERCENT)) {
      throw new InputException("the loads' noise must be above 0% and at most 10%");
    }
    this.percent = percent;
    random = new Random(seed);
    shares = new double[start.network().buses().size()];
  }

  /** How far each bus's load is from its mean, as a share of it. */
  public double[] sharesAt(double timeS) {
    double kept = Math.exp((lastS - timeS) / CORRELATION_S);
    double fresh = percent / 100 * Math.sqrt(1 - kept * kept);
    lastS = timeS;
    for (int bus = 0; bus < shares.length; bus++) {
      shares[bus] = kept * shares[bus] + fresh * random.nextGaussian();
    }
    return shares.clone();
  }

  @Override
  public GridState at(double timeS, GridState grid) {
    double[] before = shares.clone();
    double[] factors = sharesAt(timeS);
    Arrays.setAll(factors, bus -> (1 + factors[bus]) / (1 + before[bus]));
    return grid.withLoadsTimes(factors);
  }

  @Override
  public String sentence() {
    return "Each bus's load wanders by " + Event.plain(percent) + "%.";
  }
}
