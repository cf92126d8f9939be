package io.gridcert.grid.psse;

import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Demand;
import io.gridcert.grid.network.Demand.Parts;
import io.gridcert.grid.network.NetworkBuilder;
import java.util.Objects;

/**
 * Reads the RAW records of one line each. Field numbers count from 0, and move between revisions.
 */
record RawEquipmentReader(int revision, NetworkBuilder network, RecordChecks checks) {

  private static final int CONTINUOUS_CONTROL = 2;
  private static final String TWELVE_RATINGS =
      "RATE1 RATE2 RATE3 RATE4 RATE5 RATE6 RATE7 RATE8 RATE9 RATE10 RATE11 RATE12";

  void bus(RecordFields line) {
    boolean hasShunt = revision == 30;
    int voltage = hasShunt ? 8 : 7;
    network.addBus(
        new Bus(
            line.bus(0, "I"),
            line.text(1, ""),
            line.notNegative(2, "BASKV", 0),
            Bus.Kind.ofCode(line.whole(3, "IDE", 1)),
            line.notNegative(voltage, "VM", 1),
            line.number(voltage + 1, "VA", 0),
            Demand.NONE,
            hasShunt ? line.number(4, "GL", 0) : 0,
            hasShunt ? line.number(5, "BL", 0) : 0));
    line.requireNumbers(
        2,
        hasShunt
            ? "BASKV IDE GL BL AREA ZONE VM VA OWNER"
            : "BASKV IDE AREA ZONE OWNER VM VA NVHI NVLO");
    checks.noteExcess("bus", line, 13);
  }

  /** YQ is an admittance, so it is negative for an inductive load, where QL and IQ are positive. */
  void load(RecordFields line) {
    checks.noteExcess("load", line, revision >= 34 ? 19 : 14);
    if (!admits("load", line, line.inService(2))) {
      return;
    }
    Bus bus = network.bus(line.bus(0, "I"));
    var demand =
        new Demand(
            new Parts(line.number(9, "YP", 0), line.number(7, "IP", 0), line.number(5, "PL", 0)),
            new Parts(-line.number(10, "YQ", 0), line.number(8, "IQ", 0), line.number(6, "QL", 0)));
    line.requireNumbers(2, "STATUS AREA ZONE PL QL IP IQ YP YQ OWNER");
    Demand net = demand.plus(embeddedGeneration(line));
    if (line.inService(2)) {
      if (demand.mw().at(1) * bus.demand().mw().at(1) < 0) {
        network.assume(
            "Negative loads stay netted against the rest of their bus's load",
            "bus " + bus.number());
      }
      network.replaceBus(bus.withDemand(bus.demand().plus(net)));
    } else if (demand.mw().at(1) < 0) {
      network.addUnmodelled("negative load at bus " + bus.number(), false);
    }
  }

  private Demand embeddedGeneration(RecordFields line) {
    if (revision < 34) {
      return Demand.NONE;
    }
    double mw = line.number(14, "DGENP", 0);
    double mvar = line.number(15, "DGENQ", 0);
    boolean running = line.inService(2) && line.whole(16, "DGENF", 0) != 0;
    if (mw != 0 || mvar != 0) {
      network.addUnmodelled("distributed generation at bus " + line.bus(0, "I"), running);
    }
    return running ? Demand.constantPower(-mw, -mvar) : Demand.NONE;
  }

  void fixedShunt(RecordFields line) {
    checks.noteExcess("fixed shunt", line, revision >= 34 ? 6 : 5);
    if (admits("fixed shunt", line, line.inService(2))) {
      addShunt(line, line.inService(2), line.number(3, "GL", 0), line.number(4, "BL", 0));
    }
  }

  void switchedShunt(RecordFields line) {
    boolean inService = revision < 32 || line.inService(revision >= 35 ? 4 : 3);
    if (!checks.admits(
        "switched shunt", revision >= 35 ? line.text(1, "1") : "1", inService, line.bus(0, "I"))) {
      return;
    }
    if (inService && line.whole(revision >= 35 ? 2 : 1, "MODSW", 1) == CONTINUOUS_CONTROL) {
      network.assume(
          "Shunts under continuous control, such as SVCs, act as fixed susceptances",
          "bus " + line.bus(0, "I"));
    }
    addShunt(
        line, inService, 0, line.number(revision >= 35 ? 11 : revision >= 32 ? 9 : 7, "BINIT", 0));
  }

  private void addShunt(RecordFields line, boolean inService, double mw, double mvar) {
    Bus bus = network.bus(line.bus(0, "I"));
    if (inService) {
      network.replaceBus(bus.plusShunt(mw, mvar));
    } else if (mw < 0) {
      network.addUnmodelled("negative shunt at bus " + bus.number(), false);
    }
  }

  void branch(RecordFields line) {
    int shunts = revision >= 34 ? 19 : 9;
    line.requireNumbers(
        revision >= 34 ? 7 : 6, revision >= 34 ? TWELVE_RATINGS : "RATEA RATEB RATEC");
    checks.noteExcess("branch", line, revision >= 34 ? 35 : 24);
    boolean bypassed = isBypassed(line);
    addBranch(
        "branch",
        new Branch(
            line.bus(0, "I"),
            line.bus(1, "J"),
            bypassed ? 0 : line.number(3, "R", 0),
            bypassed ? 0 : line.number(4, "X"),
            line.number(5, "B", 0),
            1,
            0,
            line.number(shunts, "GI", 0),
            line.number(shunts + 1, "BI", 0),
            line.number(shunts + 2, "GJ", 0),
            line.number(shunts + 3, "BJ", 0),
            line.text(2, "1")),
        line.inService(shunts + 4));
  }

  /** Revision 36 has BP before MET. A writer that leaves BP out has the length in MET's place. */
  private boolean isBypassed(RecordFields line) {
    boolean bypassed =
        revision >= 36 && line.whole(24, "BP", 0) == 1 && line.text(25, "").matches("[12]");
    if (bypassed) {
      network.note(
          "Branches whose series impedance is bypassed (BP)",
          line.bus(0, "I") + "-" + line.bus(1, "J"));
    }
    return bypassed;
  }

  /** Status 2 is a breaker that is stuck closed. Revision 36 names a rating set for the ratings. */
  void switchingDevice(RecordFields line) {
    int status = revision >= 36 && line.count() <= 10 ? 5 : 16;
    addBranch(
        "switching device",
        new Branch(
            line.bus(0, "I"),
            line.bus(1, "J"),
            0,
            line.number(3, "X", 1e-4),
            0,
            1,
            0,
            0,
            0,
            0,
            0,
            line.text(2, "1")),
        line.code(status, "STAT", 0, 2) != 0);
  }

  private void addBranch(String kind, Branch branch, boolean inService) {
    if (checks.admits(
        kind,
        Objects.requireNonNullElse(branch.circuit(), "1"),
        inService,
        branch.from(),
        branch.to())) {
      network.addBranch(branch, inService);
    }
  }

  private boolean admits(String kind, RecordFields line, boolean inService) {
    return checks.admits(kind, line.text(1, "1"), inService, line.bus(0, "I"));
  }
}
