package io.gridcert.offline.report;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.region.Region;

/**
 * How a device stands at its dispatch point.
 *
 * @param headroom as a fraction of the rating; NaN where there is no region or no dispatch
 */
record Standing(Kind kind, double headroom) {
  /** From worst to best. */
  enum Kind {
    NO_CERTIFICATE("no certificate"),
    OUTSIDE("outside"),
    INSIDE("inside"),
    NOT_DISPATCHED("not dispatched");

    final String wording;

    Kind(String wording) {
      this.wording = wording;
    }
  }

  static Standing of(Certificate certificate) {
    Region region = certificate.newRegion().orElse(null);
    PhasorPoint at = certificate.device().dispatch();
    if (region == null || at == null) {
      return new Standing(region == null ? Kind.NO_CERTIFICATE : Kind.NOT_DISPATCHED, Double.NaN);
    }
    return new Standing(
        region.contains(at.withoutAngle()) ? Kind.INSIDE : Kind.OUTSIDE,
        region.headroom(at.v(), at.pMw(), at.qMvar()));
  }
}
