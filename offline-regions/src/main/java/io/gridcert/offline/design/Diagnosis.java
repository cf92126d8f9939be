package io.gridcert.offline.design;

import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.offline.kyp.Plant;
import io.gridcert.offline.kyp.Poles;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Why a device has no certificate at a point. A control is found guilty by taking it away: if the
 * unstable mode goes with it, it was the cause.
 */
public final class Diagnosis {
  private final Device device;
  private final Plant plant;
  private final OperatingPoint point;

  public Diagnosis(Device device, Plant plant, OperatingPoint point) {
    this.device = device;
    this.plant = plant;
    this.point = point;
  }

  /** A cause that no index should paper over. */
  public Optional<String> obstacle() {
    // In turned ports, a series impedance closes the exciter's loop as the network would.
    return device.portAngleDeg() == null ? limit().or(this::unstableExciter) : limit();
  }

  /** The cause, given that no index was found for the point. */
  public String cause(double maxGain) {
    return fault().orElseGet(() -> gainNeeded(maxGain));
  }

  private Optional<String> limit() {
    return plant
        .limitReached(point)
        .map(
            limit ->
                "At %s a control is at or past its limit %s, where the model no longer holds. Check the limit, or dispatch the unit within it."
                    .formatted(Figures.of(point), limit));
  }

  /**
   * At a fixed terminal voltage the exciter's loop is open, so its modes are apart from the
   * machine's.
   */
  private Optional<String> unstableExciter() {
    ModelSpec model = device.model();
    ModelSpec.ControlSpec exciter = model.exciter();
    if (exciter == null) {
      return Optional.empty();
    }
    List<Complex> others =
        poles(
            ModelSpec.of(model.type(), model.parameters())
                .with(PartRole.GOVERNOR, model.governor()));
    return worst(
            poles(model).stream()
                .filter(pole -> others.stream().noneMatch(other -> same(pole, other)))
                .toList())
        .map(
            pole ->
                "Unstable exciter: at %s, with the terminal voltage held, its %s exciter has %s.%s"
                    .formatted(
                        Figures.of(point),
                        exciter.type(),
                        describe(pole),
                        exciter.parameters().getOrDefault("KE", 1.0) < 0
                            ? " It is self-excited (KE < 0), and saturation does not hold it at this field voltage."
                            : " Check its data, or retune it."));
  }

  /** A cause that lies in the device alone, whatever the gain. */
  public Optional<String> fault() {
    return limit().or(this::unstableExciter).or(this::ownMode);
  }

  private Optional<String> ownMode() {
    return worst(poles(device.model()))
        .map(
            pole ->
                "%s At %s it has %s.".formatted(blame(pole), Figures.of(point), describe(pole)));
  }

  private String blame(Complex pole) {
    ModelSpec model = device.model();
    if (pole.im() == 0) {
      return device.kind() == DeviceKind.MACHINE
          ? "Past its steady-state stability limit: the machine cannot hold this power at a fixed terminal voltage. Lower P or raise Q."
          : "The inverter's own controls are unstable, and no controller mends that. For a vsg-inverter, keep Q below KI.";
    }
    if (pole.re() > Poles.MARGINAL
        && model.governor() != null
        && Poles.allDecay(poles(model.with(PartRole.GOVERNOR, null)))) {
      return "Unstable governor: it takes away all damping of the swing.";
    }
    return (pole.re() > Poles.MARGINAL ? "Negative damping" : "No damping")
        + ": nothing in the model damps the swing. Give its D, its governor or its damper windings.";
  }

  private String gainNeeded(double maxGain) {
    double gain = plant.shortage(point, 0);
    if (gain > maxGain && Double.isFinite(gain)) {
      return "The gain needed at %s is %s on its rating, above the limit of %s. Raise --max-gain, or check its damping and its exciter's gain."
          .formatted(Figures.of(point), Figures.of(gain, 3), Figures.of(maxGain));
    }
    return "No storage matrix was found at %s. Check for time constants or gains of extreme size."
        .formatted(Figures.of(point));
  }

  private List<Complex> poles(ModelSpec model) {
    return Poles.eigenvalues(
        Plant.of(device.toBuilder().model(model).build()).orElseThrow().linearise(point).a());
  }

  /** The pole furthest right, unless it is stable. */
  private static Optional<Complex> worst(List<Complex> poles) {
    return poles.stream()
        .filter(pole -> pole.re() >= -Poles.MARGINAL)
        .max(Comparator.comparingDouble(pole -> pole.re()));
  }

  private static boolean same(Complex pole, Complex other) {
    return pole.minus(other).magnitude() < 1e-7 * (1 + pole.magnitude());
  }

  private static String describe(Complex pole) {
    String mode =
        pole.im() == 0
            ? "a mode"
            : "a mode of " + Figures.of(Math.abs(pole.im()) / (2 * Math.PI), 3) + " Hz";
    return mode
        + (pole.re() > Poles.MARGINAL
            ? " that grows at " + Figures.of(pole.re(), 3) + "/s"
            : " that never decays");
  }
}
