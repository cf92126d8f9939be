package io.gridcert.grid.file;

import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.network.Listing;
import java.util.List;
import java.util.Optional;

/** Finds ratings that cannot be right. Headroom and the default ranges are fractions of them. */
final class RatingCheck {
  private static final double MOST_LOADING = 1.5;

  private RatingCheck() {}

  static Optional<String> warning(List<Device> devices) {
    List<String> ids = devices.stream().filter(RatingCheck::isFarExceeded).map(Device::id).toList();
    if (ids.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "The dispatch is over %s times ratingMva for: %s. Check that both are in MW, Mvar and MVA."
            .formatted(MOST_LOADING, Listing.of(ids)));
  }

  private static boolean isFarExceeded(Device device) {
    PhasorPoint dispatch = device.dispatch();
    return dispatch != null
        && Math.hypot(dispatch.pMw(), dispatch.qMvar()) > MOST_LOADING * device.ratingMva();
  }
}
