package io.gridcert.offline.report;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.region.Region;
import io.gridcert.grid.plot.Chart;
import io.gridcert.grid.plot.Ink;
import io.gridcert.offline.design.Figures;
import java.util.List;
import java.util.stream.DoubleStream;

/** A device's region on its P–Q chart, at a low, a middle and a high voltage. */
final class CapabilityChart {
  private static final Interval USUAL_VOLTAGES = new Interval(0.95, 1.05);

  private final Device device;
  private final Region region;
  private final Proof proof;

  private CapabilityChart(Certificate certificate, Region region) {
    this.device = certificate.device();
    this.region = region;
    this.proof = certificate.proof();
  }

  /** None for a device with no certificate. */
  static List<Chart> charts(Certificate certificate) {
    return certificate
        .newRegion()
        .map(region -> new CapabilityChart(certificate, region).charts())
        .orElse(List.of());
  }

  private List<Chart> charts() {
    Interval range = voltages();
    PhasorPoint dispatch = device.dispatch();
    double middle =
        dispatch != null && dispatch.v() > range.low() && dispatch.v() < range.high()
            ? dispatch.v()
            : range.at(0.5);
    return DoubleStream.of(range.low(), middle, range.high()).mapToObj(this::chart).toList();
  }

  private Interval voltages() {
    if (!(proof instanceof Proof.Storage storage)) {
      return USUAL_VOLTAGES;
    }
    Box envelope = storage.envelope();
    return envelope != null && envelope.v().width() > 0
        ? envelope.v()
        : storage.atlas().domain().v();
  }

  private Chart chart(double v) {
    double rating = device.ratingMva();
    var chart =
        new Chart("V = " + Figures.of(v) + " pu", "P (MW)", "Q (Mvar)")
            .region("proved", Ink.SKY, region.outline(v).loops())
            .circle("rating", Ink.GREY.dashed(), 0, 0, rating);
    Interval p = Interval.around(0, 1.15 * rating);
    Interval q = p;
    if (proof instanceof Proof.Storage storage) {
      Box domain = storage.atlas().domain();
      p = widened(domain.pMw());
      q = widened(domain.qMvar());
      Box envelope = storage.envelope();
      if (envelope != null && envelope.v().contains(v)) {
        chart.box("envelope", Ink.DARK, envelope.pMw(), envelope.qMvar());
      }
    }
    PhasorPoint dispatch = device.dispatch();
    if (dispatch != null) {
      chart.dot("dispatch", Ink.DARK, dispatch.pMw(), dispatch.qMvar());
      p = p.hull(Interval.around(dispatch.pMw(), 0.05 * rating));
      q = q.hull(Interval.around(dispatch.qMvar(), 0.05 * rating));
    }
    return chart.xRange(p).yRange(q).equalScales();
  }

  private static Interval widened(Interval range) {
    return Interval.around(range.at(0.5), 0.53 * range.width());
  }
}
