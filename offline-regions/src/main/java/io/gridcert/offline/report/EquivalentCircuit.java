package io.gridcert.offline.report;

import io.gridcert.core.device.Controller;
import io.gridcert.core.device.Device;
import io.gridcert.core.model.Port;
import io.gridcert.offline.design.Figures;
import java.util.ArrayList;
import java.util.List;

/**
 * A controller as the circuit that it imitates. For a machine, c adds current in proportion to the
 * voltage's deviation, like a shunt conductance, and b adds voltage in proportion to the current's,
 * like a series resistance. For an inverter the two change places.
 */
final class EquivalentCircuit {
  private EquivalentCircuit() {}

  /** Rows of a name and a value. A base voltage of 0 is not known. */
  static List<List<String>> rows(Device device, Controller t, double baseKv) {
    boolean voltageIn = device.port() == Port.VOLTAGE_IN;
    double conductance = voltageIn ? t.c() : t.b();
    double resistance = voltageIn ? t.b() : t.c();
    double baseOhm = baseKv * baseKv / device.baseMva();
    String atBase = " per phase at " + Figures.of(baseKv) + " kV";
    List<List<String>> rows = new ArrayList<>();
    if (conductance != 0) {
      rows.add(
          List.of(
              "Virtual shunt conductance",
              Figures.of(conductance * device.baseMva() / 100)
                  + " MW for each 1% of voltage deviation"
                  + (baseKv > 0 ? "; " + Figures.of(conductance / baseOhm) + " S" + atBase : "")));
    }
    if (resistance != 0) {
      rows.add(
          List.of(
              "Virtual series resistance",
              Figures.percent(resistance * device.ratingMva() / device.baseMva())
                  + " on the rating"
                  + (baseKv > 0 ? "; " + Figures.of(resistance * baseOhm) + " Ω" + atBase : "")));
    }
    if (t.a() != 1) {
      rows.add(
          List.of(
              voltageIn ? "Voltage ratio" : "Current ratio",
              Figures.of(t.a()) + " of the device's deviation reaches the terminal"));
    }
    return rows;
  }
}
