package io.gridcert.grid.psse;

import io.gridcert.core.text.Printable;
import io.gridcert.grid.network.NetworkBuilder;

/** Passes over the RAW records that have no model here, and names them. */
record UnmodelledRecords(RawSections sections, NetworkBuilder network) {
  private static final int VALUES_A_LINE = 10;

  void twoTerminalLine(RecordFields first) {
    name("DC line", first, first.whole(1, "MDC", 0));
    sections.skip(2);
  }

  void converterLine(RecordFields first) {
    name("VSC DC line", first, first.whole(1, "MDC", 1));
    sections.skip(2);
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
    network.addUnmodelled(kind + " " + Printable.quoted(first.text(0, "")), mode != 0);
  }
}
