package io.gridcert.grid.psse;

import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import io.gridcert.grid.network.Bus;

/**
 * The ideal transformer between a bus and a transformer's impedance.
 *
 * @param ratio in per unit of the bus's base voltage
 * @param nominal the winding's rated voltage, on the same base
 * @param table its impedance correction table, or 0
 * @param position where that table is read: the phase shift or the tap
 */
record TransformerWinding(
    int bus, double ratio, double shiftDeg, double nominal, int table, double position) {
  /** WINDV is in per unit of the bus's voltage (CW 1), in kV (2) or in per unit of NOMV (3). */
  static TransformerWinding read(RecordFields line, Bus bus, int cw, int revision) {
    double nomv = line.number(1, "NOMV", 0);
    if (bus.baseKv() <= 0 && (cw == 2 || (cw == 3 && nomv != 0))) {
      throw new InputException(
          "CW %s needs the base voltage of bus %s; give it".formatted(cw, bus.number()));
    }
    double nominal = nomv == 0 || bus.baseKv() <= 0 ? 1 : nomv / bus.baseKv();
    double windv = line.number(0, "WINDV", cw == 2 ? bus.baseKv() : 1);
    double ratio = cw == 1 ? windv : cw == 2 ? windv / bus.baseKv() : windv * nominal;
    Require.positive("the ratio from WINDV and NOMV", ratio);
    double shiftDeg = line.number(2, "ANG", 0);
    int control = Math.abs(line.whole(revision >= 34 ? 15 : 6, "COD", 0));
    int table = line.whole(revision >= 35 ? 23 : revision == 34 ? 22 : 13, "TAB", 0);
    double tap = cw == 1 ? ratio : ratio / nominal;
    return new TransformerWinding(
        bus.number(),
        ratio,
        shiftDeg,
        nominal,
        table,
        control == 3 || control == 5 ? shiftDeg : tap);
  }

  /** The star point's own side of a leg. */
  static TransformerWinding plain(int bus) {
    return new TransformerWinding(bus, 1, 0, 1, 0, 1);
  }

  /**
   * The branch through this winding, an impedance and another winding. A branch has one ratio, so
   * the other's t moves across the impedance, which that multiplies by |t|².
   */
  Branch through(Complex impedance, TransformerWinding other, Complex ownShunt) {
    Complex moved = impedance.times(other.ratio * other.ratio);
    return new Branch(
        bus,
        other.bus,
        moved.re(),
        moved.im(),
        0,
        ratio / other.ratio,
        shiftDeg - other.shiftDeg,
        ownShunt.re(),
        ownShunt.im(),
        0,
        0);
  }
}
