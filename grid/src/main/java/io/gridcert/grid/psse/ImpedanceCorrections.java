package io.gridcert.grid.psse;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.failure.InputException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The tables by which a transformer's impedance varies with its tap or its phase shift. */
final class ImpedanceCorrections {
  private final Map<Integer, NavigableMap<Double, Complex>> tables = new HashMap<>();

  /**
   * From revision 34 the factors are complex, and a table runs over lines until a point of zeros.
   */
  void read(RecordFields first, RawRecords sections, int revision) {
    NavigableMap<Double, Complex> table = new TreeMap<>();
    tables.put(first.whole(0, "I"), table);
    int width = revision >= 34 ? 3 : 2;
    RecordFields line = first;
    int at = 1;
    while (true) {
      if (at >= line.values().size() && width == 3) {
        line = sections.next();
        at = 0;
      }
      var factor =
          new Complex(line.number(at + 1, "F", 0), width == 3 ? line.number(at + 2, "F", 0) : 0);
      if (factor.magnitude() == 0) {
        return;
      }
      table.put(line.number(at, "T", 0), factor);
      at += width;
    }
  }

  /** Whether {@link #factor} knows this table. */
  boolean has(int number) {
    return number == 0 || (tables.containsKey(number) && !tables.get(number).isEmpty());
  }

  /** Linear between a table's points, and level beyond them. Table 0 is none. */
  Complex factor(int number, double position) {
    if (number == 0) {
      return Complex.ONE;
    }
    NavigableMap<Double, Complex> table = tables.get(number);
    if (table == null || table.isEmpty()) {
      throw new InputException(
          "there is no impedance correction table " + number + "; add it, or set TAB to 0");
    }
    double within = Math.max(table.firstKey(), Math.min(table.lastKey(), position));
    var below = table.floorEntry(within);
    var above = table.ceilingEntry(within);
    double span = above.getKey() - below.getKey();
    double fraction = span == 0 ? 0 : (within - below.getKey()) / span;
    return below.getValue().plus(above.getValue().minus(below.getValue()).times(fraction));
  }
}
