package io.gridcert.messaging.certificates;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import java.util.List;

/**
 * A bundle as one reader holds it: the whole manifest, and the certificates that it asked for.
 *
 * @param deviceIds of the whole bundle, in order
 */
public record BundleShare(
    String hash, GridFacts grid, List<String> deviceIds, List<Certificate> certificates) {

  public BundleShare {
    deviceIds = List.copyOf(deviceIds);
    certificates = List.copyOf(certificates);
  }

  /** The bundle itself, for a reader that keeps every device. */
  public Bundle bundle() {
    if (certificates.size() != deviceIds.size()) {
      throw new IllegalStateException("this share lacks some of the bundle's certificates");
    }
    return new Bundle(hash, grid, certificates);
  }
}
