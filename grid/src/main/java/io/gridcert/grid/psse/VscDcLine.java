package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.DcLine;
import io.gridcert.grid.network.NetworkBuilder;
import io.gridcert.grid.network.Unit;
import java.util.List;

/**
 * What a VSC DC line injects. One converter has its MW, and the other holds the DC voltage and
 * supplies the rest: the line's loss, and each converter's ALOSS + BLOSS·I.
 */
final class VscDcLine {
  private static final int HOLDS_KV = 1;
  private static final int HOLDS_MW = 2;
  private static final int HOLDS_POWER_FACTOR = 2;

  /** A converter's loss hardly depends on the current, so a few rounds settle both. */
  private static final int ROUNDS = 8;

  private VscDcLine() {}

  static List<Unit> terminals(
      RecordFields line, List<RecordFields> converters, NetworkBuilder network) {
    RecordFields sender = ofType(HOLDS_KV, converters);
    RecordFields receiver = ofType(HOLDS_MW, converters);
    double kv = sender.number(3, "DCSET");
    Require.positive("the DC voltage DCSET", kv);
    double mw = receiver.number(3, "DCSET");
    double ka = 0;
    for (int round = 0; round < ROUNDS; round++) {
      ka = CommutatedDcLine.current(mw + lossMw(receiver, ka), kv, -line.number(2, "RDC", 0));
    }
    return List.of(
        terminal(sender, -kv * ka - lossMw(sender, ka), network), terminal(receiver, mw, network));
  }

  private static RecordFields ofType(int type, List<RecordFields> converters) {
    return converters.stream()
        .filter(converter -> converter.whole(1, "TYPE") == type)
        .findFirst()
        .orElseThrow(() -> new InputException("give one converter TYPE 1 and the other TYPE 2"));
  }

  private static double lossMw(RecordFields converter, double ka) {
    double kw =
        converter.number(5, "ALOSS", 0) + converter.number(6, "BLOSS", 0) * Math.abs(1000 * ka);
    return Math.max(kw, converter.number(7, "MINLOSS", 0)) / 1000;
  }

  /** One that regulates another bus holds its own at the stored voltage. */
  private static Unit terminal(RecordFields converter, double mw, NetworkBuilder network) {
    Bus bus = network.bus(converter.bus(0, "IBUS"));
    double setting = converter.number(4, "ACSET", 1);
    if (converter.code(2, "MODE", 1, 2) == HOLDS_POWER_FACTOR) {
      return DcLine.terminal(bus.number(), mw, mw * Math.tan(Math.acos(setting)), null);
    }
    int regulated = converter.whole(13, "VSREG", 0);
    double v = regulated == 0 || regulated == bus.number() ? setting : bus.v();
    Require.positive("the AC voltage ACSET", v);
    return DcLine.terminal(
        bus.number(),
        mw,
        0,
        new Unit.Regulation(
            v, converter.number(12, "MINQ", -9999), converter.number(11, "MAXQ", 9999)));
  }
}
