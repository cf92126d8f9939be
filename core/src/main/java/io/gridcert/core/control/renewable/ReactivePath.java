package io.gridcert.core.control.renewable;

import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.REACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.REACTIVE_REFERENCE;
import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/**
 * How an electrical control orders reactive current. Qref comes from the plant, or from P at a
 * fixed power factor.
 *
 * <pre>
 * QFLAG 0:            Iq = Qref/Vm/(1 + s·Tiq)
 * QFLAG 1, VFLAG 1:   Iq = ((Qref − Q)·(Kqp + Kqi/s) − Vm)·(Kvp + Kvi/s)
 * QFLAG 1, VFLAG 0:   Iq = (Qref + Vbias − Vm)·(Kvp + Kvi/s), so that Qref is a voltage
 * </pre>
 */
final class ReactivePath {
  static final Parameter PFFLAG =
      Parameter.code("PFFLAG", "holds a power factor (1) or follows the plant's reference (0)")
          .byDefault(0);
  static final Parameter VFLAG =
      Parameter.code("VFLAG", "with QFLAG 1, controls reactive power (1) or voltage (0)")
          .byDefault(0);
  static final Parameter QFLAG =
      Parameter.code("QFLAG", "orders current through the PI loops (1) or directly (0)")
          .byDefault(0);
  static final Parameter TP =
      Parameter.lag("Tp", "lag of the power, for the power factor").byDefault(0);
  static final Parameter QMAX = Parameter.limit("QMax", "highest reactive reference");
  static final Parameter QMIN = Parameter.limit("QMin", "lowest reactive reference");
  static final Parameter VMAX = Parameter.limit("VMAX", "highest voltage reference");
  static final Parameter VMIN = Parameter.limit("VMIN", "lowest voltage reference");
  static final Parameter KQP =
      Parameter.gain("Kqp", "proportional gain on reactive power").byDefault(0);
  static final Parameter KQI =
      Parameter.of("Kqi", "pu/s", "integral gain on reactive power", NOT_NEGATIVE).byDefault(0);
  static final Parameter KVP = Parameter.gain("Kvp", "proportional gain on voltage").byDefault(0);
  static final Parameter KVI =
      Parameter.of("Kvi", "pu/s", "integral gain on voltage", NOT_NEGATIVE).byDefault(0);
  static final Parameter VBIAS =
      Parameter.of("Vbias", "pu", "added to the voltage reference", ANY).byDefault(0);
  static final Parameter TIQ = Parameter.lag("Tiq", "lag of the direct order").byDefault(0);

  private static final double NO_POWER = 1e-9;

  private final BlockDiagram d;
  private final Expr voltage;
  private final Expr running;

  /** {@code running} is 0 while a voltage dip freezes the states. */
  ReactivePath(BlockDiagram d, Expr sensedVoltage, Expr running) {
    this.d = d;
    this.voltage = sensedVoltage;
    this.running = running;
  }

  /** Says what the plant must give at rest. Call it before anything reads the plant. */
  void expectReference(Expr restCurrent) {
    Expr rest =
        !d.values().isOn(QFLAG)
            ? restCurrent.times(voltage)
            : d.values().isOn(VFLAG)
                ? d.read(REACTIVE_POWER)
                : voltage.minus(d.values().has(VBIAS) ? d.get(VBIAS) : 0);
    d.expect(REACTIVE_REFERENCE, rest);
  }

  Expr order(Expr restCurrent, Bounds currents) {
    Expr reference = reference();
    if (!d.values().isOn(QFLAG)) {
      Expr wanted = reference.over(Reec.divisor(voltage));
      return d.get(TIQ) == 0
          ? wanted
          : d.integrator(
              "Iq", wanted, Bounds.NONE, iq -> wanted.minus(iq).times(running).over(d.get(TIQ)));
    }
    Bounds voltages = d.bounds(VMIN, VMAX);
    Expr target =
        d.values().isOn(VFLAG)
            ? d.pi(
                "Vref",
                d.clamp(reference, d.bounds(QMIN, QMAX))
                    .minus(d.read(REACTIVE_POWER))
                    .times(running),
                KQP,
                KQI,
                voltage,
                voltages)
            : d.clamp(reference.plus(d.constant(voltage.minus(reference))), voltages);
    return d.pi("Iq", target.minus(voltage).times(running), KVP, KVI, restCurrent, currents);
  }

  private Expr reference() {
    if (d.values().isOn(PFFLAG)) {
      Expr power = d.lag("Pm", d.read(ACTIVE_POWER), TP);
      Expr rest = d.read(REACTIVE_POWER);
      // With no power there is no power factor, so the reactive power stays as it is.
      Expr tangent =
          d.constant(Expr.select(power.abs().minus(NO_POWER), rest.over(power), Expr.ZERO));
      return d.constant(d.expected(REACTIVE_REFERENCE))
          .plus(power.minus(d.constant(power)).times(tangent));
    }
    return d.read(REACTIVE_REFERENCE);
  }
}
