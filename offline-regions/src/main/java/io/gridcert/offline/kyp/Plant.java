package io.gridcert.offline.kyp;

import io.gridcert.core.api.Internal;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Linearisation;
import java.util.Optional;

/**
 * A dynamic model in per unit on its rating, addressed in MW and Mvar. Its indices are on the
 * rating too.
 */
public record Plant(DynamicModel model, double ratingMva) {
  /** A round-rotor machine with a DC exciter and a steam governor. */
  private static final int MOST_PLAIN_STATES = 13;

  /** The device in its turned ports. Empty for a static load. */
  public static Optional<Plant> of(Device device) {
    return device.modelOn(device.ratingMva()) instanceof DynamicModel model
        ? Optional.of(new Plant(model.turnedBy(device.portAngleRad()), device.ratingMva()))
        : Optional.empty();
  }

  public Linearisation linearise(OperatingPoint at) {
    return model.linearise(at.v(), at.pMw() / ratingMva, at.qMvar() / ratingMva);
  }

  public Optional<String> limitReached(OperatingPoint at) {
    return model.limitReached(at.v(), at.pMw() / ratingMva, at.qMvar() / ratingMva);
  }

  /** See {@link Kyp#shortage}. Limits are ignored. */
  public double shortage(OperatingPoint at, double rho) {
    return Kyp.shortage(linearise(at), rho);
  }

  /** Whether some storage matrix proves this point. */
  public boolean isProvable(OperatingPoint at, PassivityIndex index) {
    return limitReached(at).isEmpty() && shortage(at, index.rho()) < Kyp.allowance(index);
  }

  /**
   * Whether its certificate is stored in single precision and with its outlines. The first release
   * can read neither, but nor can it read turned ports or a model this large.
   */
  @Internal
  public boolean isCompact() {
    return model.isTurned() || model.states() > MOST_PLAIN_STATES;
  }
}
