package io.gridcert.grid.flow;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.network.Demand;
import org.jspecify.annotations.Nullable;

/**
 * What the power flow holds at one bus, in per unit.
 *
 * @param p injected by devices; not read at a slack bus that balances its island
 * @param q injected by devices; read only at a PQ bus
 * @param v held, or where the search starts; so is angleRad
 * @param demand in per unit here
 * @param balancing a further demand, times a factor that is solved for; null where a slack bus
 *     balances the island
 */
@Internal
public record BusSchedule(
    BusType kind,
    double p,
    double q,
    double v,
    double angleRad,
    Demand demand,
    @Nullable BalancingLoad balancing) {
  /** The two quantities that are given. */
  @Internal
  public enum BusType {
    PQ,
    PV,
    SLACK
  }

  /**
   * A bus's part in a distributed slack. The reference bus of such an island keeps its P too, and
   * the island's one factor is the unknown that this frees.
   *
   * @param reference the index of that bus, whose type is SLACK
   */
  @Internal
  public record BalancingLoad(int reference, Demand demand) {}

  public BusSchedule(BusType kind, double p, double q, double v, double angleRad, Demand demand) {
    this(kind, p, q, v, angleRad, demand, null);
  }

  BusSchedule startingAt(double otherV, double otherAngleRad) {
    return new BusSchedule(kind, p, q, otherV, otherAngleRad, demand, balancing);
  }
}
