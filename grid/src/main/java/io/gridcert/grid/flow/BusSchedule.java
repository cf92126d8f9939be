package io.gridcert.grid.flow;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.network.Demand;
import org.jspecify.annotations.Nullable;

/**
 * What the power flow holds at one bus, in per unit.
 *
 * @param p injected by devices; not read at a slack bus that balances its island
 * @param q injected by devices; read only at a PQ or PQV bus
 * @param v held, or where the search starts; so is angleRad
 * @param demand in per unit here
 * @param balancing a further demand, times a factor that is solved for; null where a slack bus
 *     balances the island
 * @param share a further Q that its plant injects to hold a PQV bus; null if there is none
 */
@Internal
public record BusSchedule(
    BusType kind,
    double p,
    double q,
    double v,
    double angleRad,
    Demand demand,
    @Nullable BalancingLoad balancing,
    @Nullable ReactiveShare share) {
  /** The quantities that are given. */
  @Internal
  public enum BusType {
    PQ,
    PV,
    SLACK,
    /** Its voltage is held too, by the plants whose shares name it. */
    PQV
  }

  /**
   * A bus's part in a distributed slack. The reference bus of such an island keeps its P too, and
   * the island's one factor is the unknown that this frees.
   *
   * @param reference the index of that bus, whose type is SLACK
   */
  @Internal
  public record BalancingLoad(int reference, Demand demand) {}

  /**
   * A plant's part in holding a bus's voltage: its weight times a factor that is solved for.
   *
   * @param regulated the index of that bus
   */
  @Internal
  public record ReactiveShare(int regulated, double weight) {}

  public BusSchedule(
      BusType kind,
      double p,
      double q,
      double v,
      double angleRad,
      Demand demand,
      @Nullable BalancingLoad balancing) {
    this(kind, p, q, v, angleRad, demand, balancing, null);
  }

  public BusSchedule(BusType kind, double p, double q, double v, double angleRad, Demand demand) {
    this(kind, p, q, v, angleRad, demand, null);
  }

  BusSchedule startingAt(double otherV, double otherAngleRad) {
    return new BusSchedule(kind, p, q, otherV, otherAngleRad, demand, balancing, share);
  }
}
