package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.NetworkBuilder;
import io.gridcert.grid.network.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Reads RAW generator records. Revision 35 puts NREG before MBASE, and BASLOD before the owners.
 */
record RawGeneratorReader(int revision, NetworkBuilder network, RecordChecks checks) {
  private static final double UNLIMITED_MVAR = 9999;
  private static final int POWER_FACTOR_RANGE = 2;
  private static final int FIXED_POWER_FACTOR = 3;
  private static final int DROOP_NAME = 30;

  /** The revision before 36 that a record is laid out in, by where its status stands. */
  static int olderRevisionOf(RecordFields line) {
    return line.text(14, "").matches("[01]") && !line.text(15, "1").matches("[01]") ? 33 : 35;
  }

  void read(RecordFields line) {
    boolean running = line.inService(mbase() + 6);
    int number = line.bus(0, "I");
    if (network.passesOver("unit " + line.text(1, "1") + " at bus " + number, running, number)) {
      return;
    }
    Bus bus = network.bus(number);
    double ownBase =
        running ? line.notNegative(mbase(), "MBASE", 0) : line.number(mbase(), "MBASE", 0);
    int mode = line.whole(wmod(), "WMOD", 0);
    boolean fixed = mode == FIXED_POWER_FACTOR;
    var unit =
        new Unit(
            number,
            line.text(1, "1"),
            running,
            line.number(2, "PG", 0),
            fixed ? mvarAtPowerFactor(line, running) : line.number(3, "QG", 0),
            fixed ? null : regulation(line, bus, mode, running),
            new Unit.Nameplate(
                ownBase > 0 ? ownBase : network.baseMva(),
                line.number(mbase() + 1, "ZR", 0),
                line.number(mbase() + 2, "ZX", 1),
                line.number(mbase() + 3, "RT", 0) != 0 || line.number(mbase() + 4, "XT", 0) != 0,
                line.number(mbase() + 9, "PB", Double.NEGATIVE_INFINITY),
                line.number(mbase() + 8, "PT", Double.POSITIVE_INFINITY)));
    network.addUnit(unit);
    line.requireNumbers(
        2,
        "PG QG QT QB VS IREG "
            + (revision >= 35 ? "NREG " : "")
            + "MBASE ZR ZX RT XT GTAP STAT RMPCT PT PB");
    checks.noteExcess("generator", line, revision >= 34 ? 32 : 28);
    if (running) {
      noteDoubts(line, unit, bus);
    }
  }

  private void noteDoubts(RecordFields line, Unit unit, Bus bus) {
    if (bus.kind() == Bus.Kind.LOAD) {
      network.note(
          "Units on load buses (IDE 1), which inject their PG and QG here, though PSS/E may ignore them",
          unit.label());
    }
    Unit.Regulation regulation = unit.regulation();
    if (regulation != null && regulation.qMaxMvar() < regulation.qMinMvar()) {
      network.note("Units whose QT is below their QB", unit.label());
    }
    if (regulation != null && hasDroop(line)) {
      network.note(
          "Units with a voltage droop, which here hold their own bus at its stored voltage",
          unit.label());
    }
  }

  /** A wind machine's limits may come from its power factor. */
  private Unit.Regulation regulation(RecordFields line, Bus bus, int mode, boolean running) {
    double setPoint = line.number(6, "VS", 1);
    if (running && setPoint <= 0) {
      throw new InputException(
          "VS (field 7) is " + line.text(6, "") + "; give a voltage set-point above 0");
    }
    Unit.RegulatedBus regulated = hasDroop(line) ? null : regulatedBus(line, bus, setPoint);
    boolean afar = hasDroop(line) || (regulated != null && regulated.number() != bus.number());
    double v = afar && bus.v() > 0 ? bus.v() : setPoint;
    if (mode == POWER_FACTOR_RANGE) {
      double q = Math.abs(mvarAtPowerFactor(line, running));
      return new Unit.Regulation(v, -q, q, regulated);
    }
    return new Unit.Regulation(
        v, line.number(5, "QB", -UNLIMITED_MVAR), line.number(4, "QT", UNLIMITED_MVAR), regulated);
  }

  private Unit.@Nullable RegulatedBus regulatedBus(RecordFields line, Bus bus, double setPoint) {
    int given = Math.abs(line.whole(7, "IREG", 0));
    int number = given == 0 ? bus.number() : given;
    double percent = line.notNegative(mbase() + 7, "RMPCT", 100);
    return number == bus.number() && percent == 100
        ? null
        : new Unit.RegulatedBus(number, setPoint, percent);
  }

  /** A negative power factor gives Q the opposite sign of P. */
  private double mvarAtPowerFactor(RecordFields line, boolean running) {
    double factor = line.number(wmod() + 1, "WPF", 1);
    if (factor != 0 && Math.abs(factor) <= 1) {
      return line.number(2, "PG", 0) * Math.sqrt(1 - factor * factor) / factor;
    }
    if (running) {
      throw new InputException(
          "WPF (field %s) is %s; give a power factor from -1 to 1, other than 0"
              .formatted(wmod() + 2, line.text(wmod() + 1, "")));
    }
    return 0;
  }

  private boolean hasDroop(RecordFields line) {
    return revision >= 36 && !line.text(DROOP_NAME, "").isEmpty();
  }

  private int mbase() {
    return revision >= 35 ? 9 : 8;
  }

  private int wmod() {
    return revision >= 35 ? 28 : 26;
  }
}
