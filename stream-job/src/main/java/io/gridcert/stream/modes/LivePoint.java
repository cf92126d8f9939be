package io.gridcert.stream.modes;

import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.device.Device;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * An operating point: a grid, and an estimate for each device.
 *
 * @param measured the devices that stand at an estimate of their own, and not at the snapshot's
 * @param timeMs the snapshot's if there are none, and otherwise when these were the latest
 */
record LivePoint(
    LiveGrid grid, Map<String, Estimate> estimates, Set<String> measured, long timeMs) {
  /** Of the running devices' ratings, both as the root of a sum of squares. */
  private static final double FAR = 0.05;

  /** Whether it is a snapshot's own point, which needs only one count. */
  boolean isStill() {
    return grid.snapshot != null && measured.isEmpty();
  }

  /** Whether good news of the other point says too little of this one. */
  boolean isFarFrom(LivePoint other) {
    if (grid.topology != other.grid.topology) {
      return true;
    }
    double moved = 0;
    double ratings = 0;
    for (Device device : grid.devices) {
      Estimate now = estimates.get(device.id());
      Estimate then = other.estimates.get(device.id());
      if (now == null || then == null) {
        continue;
      }
      if (now.inService() != then.inService()
          || !Objects.equals(now.controllerInService(), then.controllerInService())) {
        return true;
      }
      if (now.inService() && device.kind() != DeviceKind.INFINITE_BUS) {
        moved += Math.pow(distanceMva(now, then), 2);
        ratings += Math.pow(device.ratingMva(), 2);
      }
    }
    return !(moved <= FAR * FAR * ratings);
  }

  static double distanceMva(Estimate one, Estimate other) {
    return Math.hypot(
        one.point().pMw() - other.point().pMw(), one.point().qMvar() - other.point().qMvar());
  }

  /**
   * In the order of the model's devices. A snapshot's Q is older than the rest, and tests nothing.
   */
  List<Estimate> inOrder() {
    var untested = new Uncertainty(0, 0, Double.MAX_VALUE / 4, 0);
    return grid.modes.model().devices().stream()
        .map(device -> Objects.requireNonNull(estimates.get(device.id())))
        .map(one -> isStill() || measured.contains(one.device()) ? one : one.withError(untested))
        .toList();
  }
}
