package io.gridcert.grid.matpower;

import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.DcLine;
import io.gridcert.grid.network.Demand;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.NetworkBuilder;
import io.gridcert.grid.network.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a MATPOWER case file. */
public final class MatpowerCase {
  private final MatlabScript script;
  private final String fileName;
  private final double baseMva;
  private final NetworkBuilder network;
  private final Map<Integer, Integer> unitsAtBus = new HashMap<>();

  private MatpowerCase(MatlabScript script, String fileName) {
    this.script = script;
    this.fileName = fileName;
    MatlabMatrix base = table("baseMVA");
    baseMva = base.count() == 1 ? base.scalar() : Double.NaN;
    if (!(baseMva > 0 && Double.isFinite(baseMva))) {
      throw new InputException(fileName + ": mpc.baseMVA must be one number above 0, such as 100");
    }
    network = new NetworkBuilder(baseMva);
  }

  /** Runs the text's statements, and reads the tables as they then stand. */
  public static Network parse(String text, String fileName) {
    return new MatpowerCase(MatlabScript.run(text, fileName), fileName).read();
  }

  private Network read() {
    forEachRow("bus", this::bus);
    forEachRow("gen", this::unit);
    forEachRow("branch", this::branch);
    if (script.field("dcline").isPresent()) {
      forEachRow("dcline", this::dcLine);
    }
    return network.build(null);
  }

  private MatlabMatrix table(String name) {
    if (script.field(name).orElse(null) instanceof MatlabMatrix table) {
      return table;
    }
    throw new InputException(
        "%s:%s: the file ends without numbers for mpc.%s; is it a whole MATPOWER case?"
            .formatted(fileName, script.lastLine(), name));
  }

  private void forEachRow(String name, Consumer<CaseTableRow> reader) {
    MatlabMatrix table = table(name);
    for (int i = 0; i < table.rows; i++) {
      try {
        reader.accept(new CaseTableRow(table, i));
      } catch (InputException e) {
        throw e.at("in mpc." + name).at(fileName + ":" + table.lineOf(i));
      }
    }
  }

  private void bus(CaseTableRow row) {
    network.addBus(
        new Bus(
            row.whole(1, "bus_i"),
            busName(row),
            row.number(10, "baseKV"),
            Bus.Kind.ofCode(row.whole(2, "type")),
            row.number(8, "Vm"),
            row.number(9, "Va"),
            Demand.constantPower(row.number(3, "Pd"), row.number(4, "Qd")),
            row.number(5, "Gs"),
            row.number(6, "Bs")));
  }

  private String busName(CaseTableRow row) {
    List<MatlabValue> names =
        script.field("bus_name").orElse(null) instanceof MatlabValue.CellArray cells
            ? cells.items()
            : List.of();
    return names.size() == row.table().rows
            && names.get(row.index()) instanceof MatlabValue.CharArray name
        ? name.text().strip()
        : "";
  }

  private void unit(CaseTableRow row) {
    int bus = row.whole(1, "bus");
    double ownBase = row.number(7, "mBase");
    network.addUnit(
        new Unit(
            bus,
            String.valueOf(unitsAtBus.merge(bus, 1, Integer::sum)),
            row.number(8, "status") > 0,
            row.number(2, "Pg"),
            row.number(3, "Qg"),
            new Unit.Regulation(row.number(6, "Vg"), row.limit(5, "Qmin"), row.limit(4, "Qmax")),
            new Unit.Nameplate(
                ownBase > 0 ? ownBase : baseMva,
                0,
                0,
                false,
                row.limitOr(10, Double.NEGATIVE_INFINITY),
                row.limitOr(9, Double.POSITIVE_INFINITY))));
  }

  private void branch(CaseTableRow row) {
    double ratio = row.number(9, "ratio");
    network.addBranch(
        new Branch(
            row.whole(1, "fbus"),
            row.whole(2, "tbus"),
            row.number(3, "r"),
            row.number(4, "x"),
            row.number(5, "b"),
            ratio == 0 ? 1 : ratio,
            row.number(10, "angle"),
            0,
            0,
            0,
            0),
        row.number(11, "status") != 0);
  }

  private void dcLine(CaseTableRow row) {
    network.addDcLine(
        "DC line " + row.whole(1, "fbus") + "-" + row.whole(2, "tbus"),
        row.number(3, "status") != 0,
        () -> dcTerminals(row));
  }

  /** The losses give Pt, as in MATPOWER. A row that has none keeps its own Pt, unless that is 0. */
  private static List<Unit> dcTerminals(CaseTableRow row) {
    double sent = row.number(4, "Pf");
    double stored = row.number(5, "Pt");
    double loss =
        row.table().columns < 17 ? 0 : row.number(16, "loss0") + row.number(17, "loss1") * sent;
    return List.of(
        DcLine.terminal(row.whole(1, "fbus"), -sent, row.number(6, "Qf"), null),
        DcLine.terminal(
            row.whole(2, "tbus"),
            loss == 0 && stored != 0 ? stored : sent - loss,
            row.number(7, "Qt"),
            null));
  }
}
