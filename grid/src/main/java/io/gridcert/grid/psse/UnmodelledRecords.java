package io.gridcert.grid.psse;

import io.gridcert.core.text.Printable;
import io.gridcert.grid.network.NetworkBuilder;
import java.util.List;

/** Names the RAW records that have no dynamic model here, and keeps what DC lines inject. */
record UnmodelledRecords(RawRecords sections, NetworkBuilder network) {
  private static final int VALUES_A_LINE = 10;

  void twoTerminalLine(RecordFields first) {
    RecordFields rectifier = sections.next();
    RecordFields inverter = sections.next();
    network.addDcLine(
        label("DC line", first),
        first.whole(1, "MDC", 0) != 0,
        () -> CommutatedDcLine.terminals(first, rectifier, inverter, network));
  }

  void converterLine(RecordFields first) {
    List<RecordFields> converters = List.of(sections.next(), sections.next());
    network.addDcLine(
        label("VSC DC line", first),
        first.whole(1, "MDC", 1) != 0,
        () -> VscDcLine.terminals(first, converters, network));
  }

  void multiTerminalLine(RecordFields first) {
    name("multi-terminal DC line", first, first.whole(4, "MDC", 0));
    sections.skip(
        (long) first.whole(1, "NCONV") + first.whole(2, "NDCBS") + first.whole(3, "NDCLN"));
  }

  void facts(RecordFields line) {
    name("FACTS device", line, line.whole(3, "MODE", 1));
  }

  void userDevice(RecordFields first) {
    int counts = 3 + first.code(2, "NTERM", 1, VALUES_A_LINE);
    long lines = 0;
    for (int i = counts; i < counts + 3; i++) {
      lines += (first.whole(i, "the number of values", 0) + VALUES_A_LINE - 1L) / VALUES_A_LINE;
    }
    name("GNE device", first, sections.next().whole(0, "STATUS", 1));
    sections.skip(lines);
  }

  void inductionMachine(RecordFields line) {
    network.addUnmodelled("induction machine at bus " + line.bus(0, "I"), line.inService(2));
  }

  private void name(String kind, RecordFields first, int mode) {
    network.addUnmodelled(label(kind, first), mode != 0);
  }

  private static String label(String kind, RecordFields first) {
    return kind + " " + Printable.quoted(first.text(0, ""));
  }
}
