package io.gridcert.grid.draft;

import static io.gridcert.core.text.YamlWriter.number;
import static io.gridcert.core.text.YamlWriter.text;

import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.text.YamlWriter;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Lays a draft out as a commented grid file. */
final class DraftText {
  private static final String INDENT = "    ";

  private final YamlWriter yaml = new YamlWriter();

  private DraftText() {}

  static String of(String name, String networkPath, Findings findings, GridDraft.Choices choices) {
    var text = new DraftText();
    text.header(name, networkPath, findings, choices);
    findings.units().forEach(text::device);
    return text.yaml.toString();
  }

  private void header(
      String name, String networkPath, Findings findings, GridDraft.Choices choices) {
    Network network = findings.flow().network();
    yaml.comment(
        "",
        "Written by gridcert init. The ids must be those that the estimates carry; rename them freely.");
    findings.sentences().forEach(sentence -> yaml.comment("", sentence));
    yaml.line("formatVersion: " + GridFile.FORMAT_VERSION);
    yaml.line("name: " + text(name));
    yaml.line("network: " + text(networkPath), "from this file's folder");
    yaml.line(
        "reactiveLimits: " + choices.reactiveLimits(),
        "in the power flow that gives each dispatch");
    LoadConversion loads = choices.loads();
    if (loads != null) {
      yaml.line("unnamedLoads: " + loads.shares, "shares at the solved voltage");
    } else if (choices.impedanceLoads() || findings.loadsAreImpedances()) {
      yaml.line(
          "unnamedLoads: constant-impedance",
          "the proof assumes this of every load that is no device");
    } else {
      yaml.comment(
          "",
          "A grid that is stable with impedance loads can be unstable with constant-power ones. The"
              + " grid's verdict is UNKNOWN until you remove the '#' below, give shares there such as {iP: 1, zQ: 1}, or add each load as a device.");
      yaml.line("# unnamedLoads: constant-impedance");
    }
    netted(findings);
    if (choices.portAngleDeg() != 0) {
      yaml.line(
          "portAngleDeg: " + choices.portAngleDeg(),
          "lets the proof lean on the network's reactances; 0 is the paper's");
    }
    yaml.line("baseMva: " + number(network.baseMva()));
    yaml.line("frequencyHz: " + number(GridDraft.frequencyOf(network)));
    yaml.line("staleAfter: 10s", "a device with no newer estimate is UNKNOWN");
    yaml.comment("", "Parameters are per unit on each device's baseMva, and D is per rad/s.");
    yaml.line("devices:");
  }

  private void netted(Findings findings) {
    if (!findings.nettedDcLines().isEmpty()) {
      yaml.line("dcLines: fixed-injections", "each terminal keeps its P and Q");
    }
    if (!findings.nettedUnits().isEmpty()) {
      yaml.line("nettedUnits:", "negative loads, which follow the voltage as unnamedLoads says");
    }
    for (Unit unit : findings.nettedUnits()) {
      PhasorPoint output = findings.flow().of(unit).orElse(null);
      yaml.line(
          "  - {bus: " + unit.bus() + ", unit: " + text(unit.id()) + "}",
          output == null ? "idle" : state(output));
    }
  }

  private void device(UnitDraft draft) {
    yaml.line("  - id: " + text(draft.id), state(draft.dispatch));
    yaml.line(INDENT + "bus: " + draft.unit.bus());
    yaml.line(INDENT + "unit: " + text(draft.unit.id()));
    yaml.line(INDENT + "model: " + draft.machine.type(), draft.machine.origin());
    String rating = INDENT + "ratingMva: " + number(draft.ratingMva);
    if (draft.isRatingAssumed()) {
      yaml.line(
          rating,
          "assumed: "
              + UnitDraft.RATING_OVER_DISPATCH
              + " times the dispatch, which exceeds MBASE");
    } else {
      yaml.line(rating);
    }
    yaml.line(INDENT + "baseMva: " + number(draft.baseMva()));
    yaml.comment(INDENT, draft.machine.remark());
    if (!draft.machine.values().isEmpty()) {
      yaml.numbers(INDENT + "parameters", "", draft.machine.values());
    }
    draft.parts.forEach(this::part);
    if (!draft.simplified.isEmpty()) {
      yaml.line(INDENT + "simplified:");
      draft.simplified.forEach(sentence -> yaml.line(INDENT + "  - " + text(sentence)));
    }
  }

  private void part(PartRole role, PartDraft part) {
    yaml.comment(INDENT, part.remark());
    yaml.numbers(INDENT + role.key(), "type: " + part.type(), part.values());
  }

  private static String state(@Nullable PhasorPoint dispatch) {
    return dispatch == null
        ? "idle: its envelope centres on V = 1, half its rating and Q = 0"
        : String.format(
            Locale.ROOT,
            "runs at %.1f MW, %.1f Mvar, %.4f pu",
            dispatch.pMw(),
            dispatch.qMvar(),
            dispatch.v());
  }
}
