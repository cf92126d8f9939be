package io.gridcert.grid.dynamics;

import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.newton.JacobianEntries;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds the devices' powers against what the network draws at given voltages. At each bus, the
 * sources share the difference by rating.
 */
final class BusPowerBalance {
  private final List<PlacedDevice> elements;
  private final @Nullable PhasorPoint[] given;
  private final double[] voltages;
  private final double[] missingMw;
  private final double[] missingMvar;
  private final double[] sourcesMva;

  /** {@code given} holds each device's terminal, or null where it is out of service. */
  BusPowerBalance(
      GridModel model, LoadedNetwork circuit, double[] voltages, @Nullable PhasorPoint[] given) {
    this.elements = model.elements;
    this.given = given;
    this.voltages = voltages;
    missingMw = new double[circuit.buses()];
    missingMvar = new double[circuit.buses()];
    sourcesMva = new double[circuit.buses()];
    double[] currents =
        circuit.currents(
            voltages,
            bus -> voltages[2 * bus] != 0 || voltages[2 * bus + 1] != 0,
            JacobianEntries.IGNORED);
    for (int bus = 0; bus < circuit.buses(); bus++) {
      double re = voltages[2 * bus] * model.baseMva();
      double im = voltages[2 * bus + 1] * model.baseMva();
      missingMw[bus] = re * currents[2 * bus] + im * currents[2 * bus + 1];
      missingMvar[bus] = im * currents[2 * bus] - re * currents[2 * bus + 1];
    }
    for (int i = 0; i < given.length; i++) {
      PhasorPoint point = given[i];
      PlacedDevice element = elements.get(i);
      if (point != null) {
        missingMw[element.bus] -= point.pMw();
        missingMvar[element.bus] -= point.qMvar();
        sourcesMva[element.bus] += element.isSource() ? element.device.ratingMva() : 0;
      }
    }
  }

  /** The terminal of a device at its bus's voltage, with its share of the difference. */
  @Nullable PhasorPoint terminal(int device) {
    PhasorPoint point = given[device];
    if (point == null) {
      return null;
    }
    PlacedDevice element = elements.get(device);
    int bus = element.bus;
    double share = element.isSource() ? element.device.ratingMva() / sourcesMva[bus] : 0;
    return new PhasorPoint(
        Math.hypot(voltages[2 * bus], voltages[2 * bus + 1]),
        Math.toDegrees(Math.atan2(voltages[2 * bus + 1], voltages[2 * bus])),
        point.pMw() + share * missingMw[bus],
        point.qMvar() + share * missingMvar[bus]);
  }

  /** The size of the difference at a bus. */
  double missingMva(int bus) {
    return Math.hypot(missingMw[bus], missingMvar[bus]);
  }

  /** The summed rating of the sources that run at a bus. */
  double sourcesMva(int bus) {
    return sourcesMva[bus];
  }
}
