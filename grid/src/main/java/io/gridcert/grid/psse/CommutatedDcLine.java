package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.DcLine;
import io.gridcert.grid.network.NetworkBuilder;
import io.gridcert.grid.network.Unit;
import java.util.List;

/**
 * What a two-terminal line-commutated DC line injects at its schedule and its stored AC voltages.
 *
 * <pre>
 * In kV, kA and ohms. The line:  Vi = VSCHD − RCOMP·I,  Vr = Vi + RDC·I.
 * A bridge, with V0 = 3√2/π·E, the angle α (γ at the inverter) and the overlap μ:
 *   V/NB = V0·cos α − 3/π·XC·I ∓ 2·RC·I          cos(α + μ) = cos α − 6/π·XC·I/V0
 *   Q = NB·V0·I·(2μ + sin 2α − sin 2(α + μ)) / (4·(cos α − cos(α + μ)))
 * </pre>
 */
final class CommutatedDcLine {
  private static final int POWER_CONTROL = 1;

  private CommutatedDcLine() {}

  static List<Unit> terminals(
      RecordFields line, RecordFields rectifier, RecordFields inverter, NetworkBuilder network) {
    double resistance = line.number(2, "RDC");
    double order = line.number(3, "SETVL");
    double scheduledKv = line.number(4, "VSCHD");
    double compounding = line.number(6, "RCOMP", 0);
    Require.positive("VSCHD", scheduledKv);
    // A negative order is the power at the inverter.
    double ka =
        line.code(1, "MDC", 0, 2) == POWER_CONTROL
            ? current(Math.abs(order), scheduledKv, (order < 0 ? 0 : resistance) - compounding)
            : Math.abs(order) / 1000;
    double inverterKv = scheduledKv - compounding * ka;
    return List.of(
        converter(rectifier, -1, inverterKv + resistance * ka, ka, network),
        converter(inverter, 1, inverterKv, ka, network));
  }

  /** The smaller root of (kV + ohms·I)·I = MW. */
  static double current(double mw, double kv, double ohms) {
    double discriminant = kv * kv + 4 * ohms * mw;
    if (!(discriminant >= 0)) {
      throw new InputException("it cannot carry its power at its DC voltage; check both, and RDC");
    }
    return 2 * mw / (kv + Math.sqrt(discriminant));
  }

  /** {@code sign} is that of its active power into the AC network. */
  private static Unit converter(
      RecordFields line, int sign, double dcKv, double ka, NetworkBuilder network) {
    Bus bus = network.bus(line.bus(0, "the converter's bus"));
    if (line.values().size() >= 17 && line.number(line.values().size() - 1, "XCAP", 0) != 0) {
      throw new InputException("XCAP is not 0, and capacitor-commutated converters are not read");
    }
    int bridges = line.whole(1, "NB");
    Require.positive("NB", bridges);
    double resistiveKv = 2 * line.number(4, "RC", 0) * ka;
    double overlapKv = 3 / Math.PI * line.number(5, "XC") * ka;
    double valveKv =
        bus.v() * line.number(6, "EBAS") * line.number(7, "TR", 1) / line.number(8, "TAP", 1);
    double firedKv = dcKv / bridges + overlapKv - sign * resistiveKv;
    double stored = Math.acos(Math.min(1, firedKv / (3 * Math.sqrt(2) / Math.PI * valveKv)));
    // Where the stored tap leaves the angle out of its range, the tap changer would bring it back.
    double one = Math.toRadians(line.number(2, "ANMX"));
    double other = Math.toRadians(line.number(3, "ANMN"));
    double angle = Math.max(Math.min(one, other), Math.min(Math.max(one, other), stored));
    double idealKv = firedKv / Math.cos(angle);
    double end = Math.acos(Math.cos(angle) - 2 * overlapKv / idealKv);
    double reactiveShare =
        overlapKv == 0
            ? Math.sin(angle)
            : (2 * (end - angle) + Math.sin(2 * angle) - Math.sin(2 * end))
                / (8 * overlapKv / idealKv);
    return DcLine.terminal(
        bus.number(),
        (sign * dcKv - bridges * resistiveKv) * ka,
        -bridges * idealKv * ka * reactiveShare,
        null);
  }
}
