package io.gridcert.grid.asbuilt;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.modes.Mode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to do about a weak mode.
 *
 * @param mode the least damped one, which the levers are of
 * @param powerLevers the units whose P moves its damping most, most first, as do the voltageLevers
 * @param moves a redispatch that is balanced and within the units' limits; empty if none was found
 * @param after the finding at the redispatched point, which was solved and counted; null with no
 *     moves
 * @param detail all of that in a few sentences
 */
@Internal
public record DampingAdvice(
    Mode mode,
    List<DampingLever> powerLevers,
    List<DampingLever> voltageLevers,
    List<UnitMove> moves,
    @Nullable AsBuiltFinding after,
    String detail) {

  /**
   * A first-order slope.
   *
   * @param slope the change in the damping ratio for 1 MW more, which the island's units give up by
   *     rating; or for 1 pu more at the unit's bus
   */
  @Internal
  public record DampingLever(String device, double slope) {}

  /** A unit's orders, before and after. The voltages are in per unit. */
  @Internal
  public record UnitMove(String device, double fromMw, double toMw, double fromV, double toV) {}
}
