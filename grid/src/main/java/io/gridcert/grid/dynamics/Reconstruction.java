package io.gridcert.grid.dynamics;

import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A grid's operating point, rebuilt from one estimate a device. It is fit to be linearised.
 *
 * @param fit the mismatch in Q at the sources' buses, beyond what the estimates' uncertainties
 *     explain, over their ratings; both as the root of a sum of squares
 * @param worstBus the number of the bus with the largest such mismatch
 */
public record Reconstruction(GridState state, double fit, int worstBus) {
  /** However vague an estimate says that it is, it cannot make any mismatch a good fit. */
  private static final double MOST_EXCUSED_OF_RATING = 0.5;

  /**
   * Empty if no power flow with positive loads has the measured P and V.
   *
   * @param estimates one for each of the model's devices, in order
   */
  public static Optional<Reconstruction> of(GridModel model, List<Estimate> estimates) {
    @Nullable TerminalMeasurement[] measured = new TerminalMeasurement[estimates.size()];
    @Nullable PhasorPoint[] terminals = new PhasorPoint[estimates.size()];
    for (int i = 0; i < estimates.size(); i++) {
      if (estimates.get(i).inService()) {
        TerminalMeasurement measurement =
            TerminalMeasurement.of(model.devices().get(i), estimates.get(i));
        measured[i] = measurement;
        terminals[i] = measurement.terminal();
      }
    }
    return new MeasuredSchedule(model, terminals)
        .solve()
        .filter(flow -> Arrays.stream(flow.loadFactors()).allMatch(factor -> factor > 0))
        .map(
            flow -> {
              LoadedNetwork circuit = model.circuit.withLoadsTimes(flow.loadFactors());
              var powers = new BusPowerBalance(model, circuit, flow.voltages(), terminals);
              return rated(
                  state(model, circuit, flow.voltages(), powers, measured), powers, measured);
            });
  }

  /**
   * A device with no controller takes the flow's Q, so that the currents balance exactly. One with
   * a controller keeps its own point, which the terminal's would give only with magnified errors.
   */
  private static GridState state(
      GridModel model,
      LoadedNetwork circuit,
      double[] voltages,
      BusPowerBalance powers,
      @Nullable TerminalMeasurement[] measured) {
    double[] unknowns = Arrays.copyOf(voltages, model.size);
    List<DeviceSetting> settings = new ArrayList<>();
    for (int i = 0; i < measured.length; i++) {
      PlacedDevice element = model.elements.get(i);
      TerminalMeasurement measurement = measured[i];
      PhasorPoint terminal = powers.terminal(i);
      if (measurement == null || terminal == null) {
        settings.add(DeviceSetting.OFF);
      } else if (measurement.inside() == null) {
        settings.add(element.restAt(terminal, ControllerCoupling.DIRECT, unknowns));
      } else {
        Device device = element.device;
        ControllerCoupling link =
            element.link(
                Objects.requireNonNull(device.index()), Objects.requireNonNull(device.dispatch()));
        settings.add(element.restAt(measurement.insideAt(terminal.angleDeg()), link, unknowns));
      }
    }
    return new GridState(model, circuit, settings, unknowns);
  }

  private static Reconstruction rated(
      GridState state, BusPowerBalance powers, @Nullable TerminalMeasurement[] measured) {
    GridModel model = state.model();
    LoadedNetwork circuit = state.circuit;
    double[] explained = new double[circuit.buses()];
    for (int i = 0; i < measured.length; i++) {
      TerminalMeasurement measurement = measured[i];
      int bus = model.elements.get(i).bus;
      if (measurement != null) {
        double mvarPerPu = circuit.bare.selfAdmittance(bus) * model.baseMva();
        explained[bus] += measurement.qErrorMvar() + mvarPerPu * measurement.vError();
      }
    }
    double mismatch = 0;
    double ratings = 0;
    double worst = 0;
    int worstBus = 0;
    for (int bus = 0; bus < explained.length; bus++) {
      double excused = Math.min(explained[bus], MOST_EXCUSED_OF_RATING * powers.sourcesMva(bus));
      double left = Math.max(0, powers.missingMva(bus) - excused);
      mismatch = Math.hypot(mismatch, left);
      ratings = Math.hypot(ratings, powers.sourcesMva(bus));
      if (left > worst) {
        worst = left;
        worstBus = bus;
      }
    }
    return new Reconstruction(state, mismatch / ratings, circuit.bare.busNumber(worstBus));
  }
}
