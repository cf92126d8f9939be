package io.gridcert.grid.asbuilt;

import io.gridcert.core.api.Internal;
import java.util.Locale;

/**
 * What the count says of a grid as it stands. It is a numerical result, and never a certificate.
 */
@Internal
public enum AsBuiltState {
  /** Two counts agree that no mode is under the required damping, on exact models. */
  STABLE,
  /** Some mode is, and none grows. */
  LOW_DAMPING,
  /** Some mode grows. */
  UNSTABLE,
  /** Otherwise, and always while a running device has a simplified model. */
  UNKNOWN;

  /** For example, {@code Low damping}. */
  public String words() {
    return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
