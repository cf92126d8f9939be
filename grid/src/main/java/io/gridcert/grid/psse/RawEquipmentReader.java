package io.gridcert.grid.psse;

import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Demand;
import io.gridcert.grid.network.Demand.Parts;
import io.gridcert.grid.network.NetworkBuilder;
import io.gridcert.grid.network.Unit;

/**
 * Reads the RAW records of one line each. Field numbers count from 0, and move between revisions.
 */
record RawEquipmentReader(int revision, NetworkBuilder network) {
  private static final double UNLIMITED_MVAR = 9999;
  private static final int CONTINUOUS_CONTROL = 2;

  void bus(RecordFields line) {
    boolean hasShunt = revision == 30;
    int voltage = hasShunt ? 8 : 7;
    network.addBus(
        new Bus(
            line.bus(0, "I"),
            line.text(1, ""),
            line.number(2, "BASKV", 0),
            Bus.Kind.ofCode(line.whole(3, "IDE", 1)),
            line.number(voltage, "VM", 1),
            line.number(voltage + 1, "VA", 0),
            Demand.NONE,
            hasShunt ? line.number(4, "GL", 0) : 0,
            hasShunt ? line.number(5, "BL", 0) : 0));
    line.requireNumbers(2, 10);
  }

  /** YQ is an admittance, so it is negative for an inductive load, where QL and IQ are positive. */
  void load(RecordFields line) {
    Bus bus = network.bus(line.bus(0, "I"));
    var demand =
        new Demand(
            new Parts(line.number(9, "YP", 0), line.number(7, "IP", 0), line.number(5, "PL", 0)),
            new Parts(-line.number(10, "YQ", 0), line.number(8, "IQ", 0), line.number(6, "QL", 0)));
    line.requireNumbers(2, 11);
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
    addShunt(line, line.inService(2), line.number(3, "GL", 0), line.number(4, "BL", 0));
  }

  void switchedShunt(RecordFields line) {
    boolean inService = revision < 32 || line.inService(revision >= 35 ? 4 : 3);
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

  void generator(RecordFields line) {
    Bus bus = network.bus(line.bus(0, "I"));
    int base = revision >= 35 ? 9 : 8;
    double ownBase = line.number(base, "MBASE", 0);
    var unit =
        new Unit(
            bus.number(),
            line.text(1, "1"),
            line.inService(base + 6),
            line.number(2, "PG", 0),
            line.number(3, "QG", 0),
            regulation(line, bus),
            new Unit.Nameplate(
                ownBase > 0 ? ownBase : network.baseMva(),
                line.number(base + 1, "ZR", 0),
                line.number(base + 2, "ZX", 1),
                line.number(base + 3, "RT", 0) != 0 || line.number(base + 4, "XT", 0) != 0));
    network.addUnit(unit);
    line.requireNumbers(2, 17);
    if (unit.running() && regulatesAfar(line, bus)) {
      network.note(
          "Units that regulate another bus, and here hold their own at its stored voltage",
          unit.label());
    }
  }

  /** A wind machine's limits may come from its power factor: a range (WMOD 2) or one value (3). */
  private Unit.Regulation regulation(RecordFields line, Bus bus) {
    double v = regulatesAfar(line, bus) && bus.v() > 0 ? bus.v() : line.number(6, "VS", 1);
    int wind = revision >= 35 ? 28 : 26;
    int mode = line.whole(wind, "WMOD", 0);
    if (mode == 2 || mode == 3) {
      double q = line.number(2, "PG", 0) * Math.tan(Math.acos(line.number(wind + 1, "WPF", 1)));
      return mode == 2
          ? new Unit.Regulation(v, -Math.abs(q), Math.abs(q))
          : new Unit.Regulation(v, q, q);
    }
    return new Unit.Regulation(
        v, line.number(5, "QB", -UNLIMITED_MVAR), line.number(4, "QT", UNLIMITED_MVAR));
  }

  private static boolean regulatesAfar(RecordFields line, Bus bus) {
    int regulated = line.whole(7, "IREG", 0);
    return regulated != 0 && regulated != bus.number();
  }

  void branch(RecordFields line) {
    int shunts = revision >= 34 ? 19 : 9;
    line.requireNumbers(revision >= 34 ? 7 : 6, shunts - 1);
    network.addBranch(
        new Branch(
            line.bus(0, "I"),
            line.bus(1, "J"),
            line.number(3, "R", 0),
            line.number(4, "X"),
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

  /** Status 2 is a breaker that is stuck closed. */
  void switchingDevice(RecordFields line) {
    network.addBranch(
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
        line.code(16, "STAT", 0, 2) != 0);
  }
}
