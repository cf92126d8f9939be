package io.gridcert.messaging.message;

import io.gridcert.core.api.Internal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to do about the least damped mode of a point.
 *
 * @param pointTime the time of the point that it was worked out for
 * @param detail all of it in a few sentences
 * @param moves a balanced redispatch that was solved and counted; empty if none was found
 * @param dampingAfter the least damping after the moves, or a lower bound on it; null with no moves
 * @param powerLevers the units whose P moves the damping most, with its change for 1 MW more
 * @param voltageLevers the same for 1 pu more voltage
 */
@Internal
public record RedispatchAdvice(
    Instant pointTime,
    String detail,
    List<Move> moves,
    @Nullable Double dampingAfter,
    List<Lever> powerLevers,
    List<Lever> voltageLevers) {

  /** A unit's orders, before and after. The voltages are in per unit. */
  @Internal
  public record Move(String device, double fromMw, double toMw, double fromV, double toV) {}

  /** A first-order slope of the damping ratio. */
  @Internal
  public record Lever(String device, double slope) {}

  public RedispatchAdvice {
    moves = List.copyOf(moves);
    powerLevers = List.copyOf(powerLevers);
    voltageLevers = List.copyOf(voltageLevers);
  }
}
