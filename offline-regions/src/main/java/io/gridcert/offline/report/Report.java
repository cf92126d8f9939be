package io.gridcert.offline.report;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.Proof;
import io.gridcert.grid.plot.Page;
import io.gridcert.offline.design.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The report on a bundle: the verdict first, then what it rests on, then a sheet for each device.
 */
public final class Report {
  private static final List<String> TERMS =
      List.of(
          "Proved: the device passes the test at that voltage and power, with its controller in service. Outside means not proved; it does not mean unstable.",
          "Envelope: the operating points that are all proved. A designed index is chosen for them.",
          "Headroom: the distance from the dispatch point to the nearest unproved point at the same voltage, as a share of the rating. The edge of the mapped domain counts.",
          "Gain: −σ in per unit on the device's rating.",
          "Margin: what a device lends the network, or owes it. A controller's margin is one more shunt, on the network's side, and is part of its duty.",
          "Duty: the difference between terminal and device power, which the controller carries in steady state. It is zero at dispatch, and is given at its largest over the envelope with the voltage angle held.",
          "P and Q are the device's own, inside its controller, and are positive into the grid.");

  private final Bundle bundle;
  private final GridFacts grid;
  private final List<DeviceSheet> sheets;
  private final Page page;

  private Report(Bundle bundle) {
    List<Certificate> certificates = bundle.certificates();
    this.bundle = bundle;
    this.grid = bundle.grid();
    this.sheets =
        IntStream.range(0, certificates.size())
            .parallel()
            .mapToObj(i -> DeviceSheet.of(i, certificates.get(i)))
            .toList();
    this.page = new Page("Stability certificates: " + grid.name());
  }

  /** The same bundle always gives the same page. */
  public static String html(Bundle bundle) {
    return html(bundle, List.of());
  }

  /** With rows of a name and a value that say when it was made, by what and from what. */
  @Internal
  public static String html(Bundle bundle, List<List<String>> inputs) {
    var report = new Report(bundle);
    report.verdict();
    report.inputs(inputs);
    report.assumptions();
    report.conditions();
    report.refusals();
    report.overview();
    report.devices();
    return report.page.html();
  }

  private void verdict() {
    DispatchVerdict conclusion = DispatchVerdict.of(grid, sheets);
    page.note(
            "%s devices · %s Hz · method %s · bundle %s"
                .formatted(
                    sheets.size(),
                    Figures.of(grid.frequencyHz()),
                    bundle.certificates().stream()
                        .map(Certificate::recipe)
                        .distinct()
                        .collect(Collectors.joining(", ")),
                    bundle.hash().substring(0, 16)))
        .banner(conclusion.headline(), conclusion.detail(), conclusion.abnormal());
  }

  private void inputs(List<List<String>> inputs) {
    List<List<String>> rows = new ArrayList<>(inputs);
    rows.add(List.of("Bundle", bundle.hash()));
    page.heading("Inputs").table(List.of(), rows);
  }

  private void assumptions() {
    List<String> assumptions = new ArrayList<>(grid.assumptions());
    long simplified =
        sheets.stream().filter(sheet -> !sheet.device().simplified().isEmpty()).count();
    if (simplified > 0) {
      assumptions.add(
          "Devices with simplified or guessed models: %s. Each one's sheet says what is left out."
              .formatted(simplified));
    }
    long idle = sheets.stream().filter(sheet -> sheet.device().dispatch() == null).count();
    if (idle > 0 && grid.network() != null) {
      assumptions.add(
          "Devices that are not dispatched, and are taken as out of service: %s.".formatted(idle));
    }
    page.heading("Assumptions and limits");
    if (!assumptions.isEmpty()) {
      page.paragraph("For this grid:").list(assumptions);
    }
    page.paragraph("For every certificate:").list(Bundle.LIMITS);
  }

  private void conditions() {
    page.heading("Conditions on the network")
        .table(
            List.of("Condition", "Outcome", "Finding"),
            grid.conditions().stream()
                .map(c -> List.of(c.name(), c.outcome().name(), c.detail()))
                .toList());
  }

  private void refusals() {
    List<List<String>> rows = new ArrayList<>();
    List<Integer> anchors = new ArrayList<>();
    for (DeviceSheet sheet : sheets) {
      if (sheet.certificate().proof() instanceof Proof.Refused refused) {
        rows.add(List.of(sheet.device().id(), sheet.bus(), refused.cause()));
        anchors.add(sheet.number());
      }
    }
    if (!rows.isEmpty()) {
      page.heading("Devices with no certificate")
          .linkedTable(List.of("Device", "Bus", "Cause"), rows, anchors);
    }
  }

  private void overview() {
    List<DeviceSheet> worstFirst =
        sheets.stream()
            .sorted(
                Comparator.comparing((DeviceSheet sheet) -> sheet.standing().kind())
                    .thenComparingDouble(sheet -> sheet.standing().headroom()))
            .toList();
    page.heading("How to read this report")
        .list(TERMS)
        .heading("All devices, least headroom first")
        .linkedTable(
            DeviceSheet.OVERVIEW_COLUMNS,
            worstFirst.stream().map(DeviceSheet::overview).toList(),
            worstFirst.stream().map(DeviceSheet::number).toList());
  }

  private void devices() {
    Map<Integer, Double> baseKv = new HashMap<>();
    NetworkModel network = grid.network();
    if (network != null) {
      network.buses().forEach(bus -> baseKv.put(bus.number(), bus.baseKv()));
    }
    page.heading("Device sheets");
    sheets.forEach(sheet -> sheet.addTo(page, baseKv.getOrDefault(sheet.device().bus(), 0.0)));
  }
}
