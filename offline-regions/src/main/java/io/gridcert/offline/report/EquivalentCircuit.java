package io.gridcert.offline.report;

import io.gridcert.core.device.Controller;
import io.gridcert.core.device.Device;
import io.gridcert.core.model.Port;
import io.gridcert.offline.design.Figures;
import java.util.ArrayList;
import java.util.List;

/**
 * A controller as the circuit that it imitates. For a machine, c adds current in proportion to the
 * voltage's deviation, like a shunt, and b adds voltage in proportion to the current's, like a
 * series element. For an inverter the two change places. In ports turned by φ, the shunt is an
 * admittance at −φ and the series element an impedance at +φ.
 */
final class EquivalentCircuit {
  private EquivalentCircuit() {}

  /** Rows of a name and a value. A base voltage of 0 is not known. */
  static List<List<String>> rows(Device device, Controller t, double baseKv) {
    boolean voltageIn = device.port() == Port.VOLTAGE_IN;
    boolean turned = device.portAngleDeg() != null;
    double shunt = voltageIn ? t.c() : t.b();
    double series = voltageIn ? t.b() : t.c();
    List<List<String>> rows = new ArrayList<>();
    if (shunt != 0) {
      rows.add(
          List.of(
              turned ? "Virtual shunt admittance" : "Virtual shunt conductance",
              shunt(device, shunt, baseKv)));
    }
    if (series != 0) {
      rows.add(
          List.of(
              turned ? "Virtual series impedance" : "Virtual series resistance",
              Figures.percent(series * device.ratingMva() / device.baseMva())
                  + " on the rating"
                  + inUnits(series * baseOhm(device, baseKv), "Ω", "+", device, baseKv)));
    }
    if (t.a() != 1) {
      rows.add(
          List.of(
              voltageIn ? "Voltage ratio" : "Current ratio",
              Figures.of(t.a()) + " of the device's deviation reaches the terminal"));
    }
    return rows;
  }

  /** An admittance that is in per unit on the device's base. */
  static String shunt(Device device, double admittance, double baseKv) {
    return Figures.of(admittance * device.baseMva() / 100)
        + (device.portAngleDeg() == null ? " MW" : " MVA")
        + " for each 1% of voltage deviation"
        + inUnits(admittance / baseOhm(device, baseKv), "S", "−", device, baseKv);
  }

  private static String inUnits(
      double value, String unit, String sign, Device device, double baseKv) {
    Double angleDeg = device.portAngleDeg();
    String angle = angleDeg == null ? "" : " at " + sign + Figures.of(angleDeg) + "°";
    return baseKv > 0
        ? "; %s %s%s per phase at %s kV"
            .formatted(Figures.of(value), unit, angle, Figures.of(baseKv))
        : angle.isEmpty() ? "" : "," + angle;
  }

  private static double baseOhm(Device device, double baseKv) {
    return baseKv * baseKv / device.baseMva();
  }
}
