package io.gridcert.offline.certify;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.bundle.TerminalBooking;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.region.Region;
import io.gridcert.offline.atlas.Axis;
import io.gridcert.offline.atlas.Points;
import io.gridcert.offline.design.Figures;
import io.gridcert.offline.design.Scope;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.DoubleStream;

/** A load's test is a closed form, so all that is left to do offline is to book it, and to warn. */
final class StaticLoadCertifier {
  /** With none, a corner of the envelope would lie on the region's boundary. */
  private static final double SLACK = 1.01;

  private StaticLoadCertifier() {}

  /** {@code booked} says that the network's proof carries what its loads owe. */
  static Certificate certify(Device device, ZipLoad load, String recipe, boolean booked) {
    Certificate bare = Certificate.of(device, recipe, new Proof.ClosedForm(), List.of());
    TerminalBooking booking = booked ? new TerminalBooking(owed(device, load), false) : null;
    Region region = bare.booked(booking).newRegion().orElseThrow();
    return Certificate.of(device, recipe, bare.proof(), warnings(device, region, booked))
        .booked(booking);
  }

  /** The pinned margin, or the least index over the envelope. A load is never booked to lend. */
  private static double owed(Device device, ZipLoad load) {
    if (device.margin() != null) {
      return Math.min(0, device.margin());
    }
    double base = device.baseMva();
    double least =
        Points.grid(envelope(device), 4).stream()
            .mapToDouble(
                at -> load.index(at.v(), at.pMw() / base, at.qMvar() / base, device.portAngleRad()))
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    return new BigDecimal(Math.min(0, SLACK * least))
        .round(new MathContext(3, RoundingMode.FLOOR))
        .doubleValue();
  }

  /** As any device's, but by default a load that draws power is not expected to export any. */
  private static Box envelope(Device device) {
    PhasorPoint dispatch = device.dispatch();
    if (device.envelope() != null) {
      return device.envelope();
    }
    double rating = device.ratingMva();
    if (dispatch == null) {
      return new Box(
          Interval.around(1, 0.05), new Interval(-rating, 0), Interval.around(0, rating / 2));
    }
    Box usual = Scope.usualEnvelope(dispatch.withoutAngle(), rating);
    return dispatch.pMw() > 0
        ? usual
        : Axis.P.with(usual, new Interval(usual.pMw().low(), Math.min(0, usual.pMw().high())));
  }

  private static List<String> warnings(Device device, Region region, boolean booked) {
    // Unity power factor is a load's best case.
    if (!booked
        && DoubleStream.of(0.85, 1, 1.15)
            .noneMatch(v -> region.contains(v, -device.ratingMva(), 0))) {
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
