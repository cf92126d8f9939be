package io.gridcert.core.region;

import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.model.DynamicModel;

/**
 * The dissipation inequality of one device, tested at one equilibrium without allocating. Confined
 * to one thread.
 *
 * <pre>
 * With z = (x, u), F = [A B], Y = [C D], x = X·z and u = U·z:
 *   −L = (UᵀY + YᵀU)/2 − σ·UᵀU − ρ·YᵀY − XᵀPF − FᵀPX
 * The point is proved if P ≻ 0 and −L ≻ 0, and no limit is reached.
 * </pre>
 */
public sealed interface Inequality permits LoopedInequality, UnrolledInequality {
  /** The index is on the model's base. */
  static Inequality of(DynamicModel model, PassivityIndex index) {
    return model.states() <= UnrolledInequality.MOST_STATES
        ? new UnrolledInequality(model, index)
        : new LoopedInequality(model, index);
  }

  /**
   * Whether this storage matrix proves the point, which is in per unit on the model's base.
   *
   * @param storage P, packed as in an {@link Atlas}; the caller vouches that it is positive
   *     definite
   */
  boolean holds(double v, double p, double q, double[] storage);
}
