package io.gridcert.core.samples;

import io.gridcert.core.api.Internal;

/** What a sample holds. */
@Internal
public enum SampledQuantity {
  P,
  Q,
  V,
  ANGLE;

  /** From one value to the next: in MW or Mvar, of ln |V|, or in radians the short way round. */
  double change(double from, double to) {
    return switch (this) {
      case P, Q -> to - from;
      case V -> 2 * (to - from) / (to + from);
      case ANGLE -> Math.toRadians(to - from - 360 * Math.rint((to - from) / 360));
    };
  }
}
