package io.gridcert.offline.report;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.device.Controller;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.plot.Chart;
import io.gridcert.grid.plot.Page;
import io.gridcert.offline.design.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the report says of one device.
 *
 * @param number its place in the bundle, which links point to
 */
record DeviceSheet(
    int number,
    Certificate certificate,
    DispatchStanding standing,
    @Nullable ControllerDuty duty,
    List<Chart> charts) {
  static final List<String> OVERVIEW_COLUMNS =
      List.of(
          "Device",
          "Bus",
          "Model",
          "Rating (MVA)",
          "At dispatch",
          "Headroom",
          "Gain",
          "Duty (MVA)",
          "Notes");

  private static final String NONE = "–";

  static DeviceSheet of(int number, Certificate certificate) {
    return new DeviceSheet(
        number,
        certificate,
        DispatchStanding.of(certificate),
        ControllerDuty.of(certificate).orElse(null),
        CapabilityChart.charts(certificate));
  }

  Device device() {
    return certificate.device();
  }

  String bus() {
    return Objects.toString(device().bus(), NONE);
  }

  List<String> overview() {
    Device device = device();
    return List.of(
        device.id(),
        bus(),
        device.model().type(),
        Figures.of(device.ratingMva()),
        standing.kind().wording,
        headroom(),
        certificate
            .index()
            .map(own -> Figures.of(-device.indexOn(own, device.ratingMva()).sigma(), 3))
            .orElse(NONE),
        duty == null ? NONE : Figures.of(duty.envelopeMva(), 3),
        notes().isEmpty() ? NONE : String.valueOf(notes().size()));
  }

  void addTo(Page page, double baseKv) {
    page.subheading(device().id(), number).note(identity());
    if (certificate.proof() instanceof Proof.Refused refused) {
      page.banner("No certificate", refused.cause(), true);
    } else {
      page.charts(3, charts).table(List.of(), facts(baseKv));
    }
    if (!notes().isEmpty()) {
      page.list(notes());
    }
  }

  private String identity() {
    Device device = device();
    ModelSpec model = device.model();
    String parts =
        model.parts().entrySet().stream()
            .map(part -> part.getKey().key() + " " + part.getValue().type())
            .collect(Collectors.joining(" · "));
    return Stream.of(
            model.type(),
            parts.isEmpty() ? null : parts,
            Figures.of(device.ratingMva()) + " MVA",
            device.bus() == null ? null : "bus " + device.bus(),
            "certificate " + certificate.hash().substring(0, 12))
        .filter(Objects::nonNull)
        .collect(Collectors.joining(" · "));
  }

  private List<List<String>> facts(double baseKv) {
    List<List<String>> rows = new ArrayList<>();
    PhasorPoint dispatch = device().dispatch();
    if (dispatch != null) {
      rows.add(
          List.of(
              "Dispatch",
              "%s: %s, with a headroom of %s"
                  .formatted(
                      Figures.of(dispatch.withoutAngle()), standing.kind().wording, headroom())));
    }
    if (!(certificate.proof() instanceof Proof.Storage storage)) {
      rows.add(List.of("Test", "Exact, in closed form. It has no states and no controller."));
      if (certificate.booking() != null) {
        rows.add(margin());
      }
      return rows;
    }
    if (storage.envelope() != null) {
      rows.add(List.of("Envelope", Figures.of(storage.envelope())));
    }
    rows.addAll(controller(storage.index(), baseKv));
    rows.add(
        List.of(
            "Atlas",
            "%s matrices for %s states; they prove %s of the provable points within %s"
                .formatted(
                    storage.atlas().nodes(),
                    storage.atlas().states(),
                    Figures.of(100 * storage.coverage(), 2) + "%",
                    Figures.of(storage.atlas().domain()))));
    return rows;
  }

  private List<List<String>> controller(PassivityIndex index, double baseKv) {
    Device device = device();
    Controller t = index.controller();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            device.index() == null ? "Index, designed" : "Index, pinned",
            "σ = %s, ρ = %s, on %s MVA%s"
                .formatted(
                    Figures.of(index.sigma(), 6),
                    Figures.of(index.rho(), 6),
                    Figures.of(device.baseMva()),
                    device.portAngleDeg() == null
                        ? ""
                        : ", in ports turned by " + Figures.of(device.portAngleDeg()) + "°")));
    if (certificate.bookedDevice().isUncontrolled()) {
      rows.add(List.of("Controller", "None. The network carries the device's shortage."));
      rows.add(margin());
      return rows;
    }
    rows.add(
        List.of(
            device.controllerInstalled() ? "Controller, installed" : "Controller, proposed",
            "a = %s, b = %s, c = %s, d = %s"
                .formatted(
                    Figures.of(t.a()), Figures.of(t.b()), Figures.of(t.c()), Figures.of(t.d()))));
    rows.addAll(EquivalentCircuit.rows(device, t, baseKv));
    if (certificate.booking() != null || device.margin() != null) {
      rows.add(margin());
    }
    if (certificate.bookedMargin() > 0) {
      rows.add(
          List.of(
              "Margin's admittance",
              EquivalentCircuit.shunt(device, certificate.bookedMargin(), baseKv)
                  + ", on the network's side"));
    }
    if (duty != null) {
      rows.add(
          List.of(
              "Duty",
              "Up to %s MVA over the envelope (%s of the device's rating); %s MVA for each degree of angle drift"
                  .formatted(
                      Figures.of(duty.envelopeMva(), 3),
                      Figures.percent(duty.envelopeMva() / device.ratingMva()),
                      Figures.of(duty.perDegreeMva(), 3))));
    }
    return rows;
  }

  private List<String> margin() {
    Device device = device();
    double margin = certificate.bookedMargin();
    return List.of(
        device.margin() != null || device.controllerInstalled()
            ? "Margin, pinned"
            : device.kind() == DeviceKind.INFINITE_BUS
                ? "Margin, of its impedance"
                : "Margin, designed",
        "%s on %s MVA: it %s the network %s MVA at 1 pu"
            .formatted(
                Figures.of(margin),
                Figures.of(device.baseMva()),
                margin < 0 ? "may owe" : "lends",
                Figures.of(Math.abs(margin) * device.baseMva())));
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(certificate.warnings());
    Double rated = device().controllerRatingMva();
    if (rated != null && duty != null && duty.envelopeMva() > rated) {
      notes.add(
          "The controller is rated %s MVA, less than its duty over the envelope. Where the duty exceeds the rating, the certificate is void."
              .formatted(Figures.of(rated)));
    }
    device().simplified().forEach(what -> notes.add("Simplified: " + what));
    return notes;
  }

  private String headroom() {
    return Double.isNaN(standing.headroom())
        ? NONE
        : String.format(Locale.ROOT, "%.0f%%", 100 * standing.headroom());
  }
}
