package io.gridcert.offline.certify;

import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.region.LoadRegion;
import io.gridcert.offline.design.Figures;
import java.util.List;
import java.util.stream.DoubleStream;

/** A load's test is a closed form, so all that is left to do offline is to warn. */
final class StaticLoadCertifier {
  private StaticLoadCertifier() {}

  static CertificateContent certify(Device device, ZipLoad load) {
    return new CertificateContent(
        new Proof.ClosedForm(), warnings(device, new LoadRegion(load, device.ratingMva())));
  }

  private static List<String> warnings(Device device, LoadRegion region) {
    // Unity power factor is a load's best case.
    if (DoubleStream.of(0.85, 1, 1.15).noneMatch(v -> region.contains(v, -device.ratingMva(), 0))) {
      return List.of(
          "The load is never passive, so it is OUTSIDE whenever it draws power: too much of it is constant power.");
    }
    PhasorPoint dispatch = device.dispatch();
    if (dispatch != null && !region.contains(dispatch.withoutAngle())) {
      return List.of(
          "The dispatch point, %s, is not proved: %s."
              .formatted(
                  Figures.of(dispatch.withoutAngle()), region.whyOutside(dispatch.withoutAngle())));
    }
    return List.of();
  }
}
