package io.gridcert.offline.report;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.region.Region;

/**
 * How a device stands at its dispatch point.
 *
 * @param headroom as a fraction of the rating; NaN where there is no region or no dispatch
 */
record DispatchStanding(StandingGrade kind, double headroom) {
  /** From worst to best. */
  enum StandingGrade {
    NO_CERTIFICATE("no certificate"),
    OUTSIDE("outside"),
    INSIDE("inside"),
    NOT_DISPATCHED("not dispatched");

    final String wording;

    StandingGrade(String wording) {
      this.wording = wording;
    }
  }

  static DispatchStanding of(Certificate certificate) {
    Region region = certificate.newRegion().orElse(null);
    PhasorPoint at = certificate.device().dispatch();
    if (region == null || at == null) {
      return new DispatchStanding(
          region == null ? StandingGrade.NO_CERTIFICATE : StandingGrade.NOT_DISPATCHED, Double.NaN);
    }
    return new DispatchStanding(
        region.contains(at.withoutAngle()) ? StandingGrade.INSIDE : StandingGrade.OUTSIDE,
        region.headroom(at.v(), at.pMw(), at.qMvar()));
  }
}
