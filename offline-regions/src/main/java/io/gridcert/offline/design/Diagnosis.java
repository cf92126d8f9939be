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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Why a device has no certificate at a point. A control is found guilty by taking it away: if the
 * unstable mode goes with it, it was the cause.
 */
public final class Diagnosis {
  /** A reactive power that is worth naming as a cause, as a share of the rating. */
  private static final double FAR_FROM_UNITY = 0.3;

  private static final int POWER_STEPS = 50;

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
    if (device.isUncontrolled()
        && hasIndex(plant, point)
        && !(plant.shortage(point, 0) <= maxGain)) {
      return "It cannot go without a controller: at %s %s. Remove 'controller: none'."
          .formatted(
              Figures.of(point),
              Double.isFinite(plant.shortage(point, 0))
                  ? "it would owe the network more than the limit of %s on its rating"
                      .formatted(Figures.of(maxGain))
                  : "it does not settle while its terminal voltage is held, as when it integrates its voltage error");
    }
    return fault().orElseGet(() -> gainNeeded(maxGain));
  }

  private Optional<String> limit() {
    return plant
        .limitReached(point)
        .map(
            limit ->
                "At %s a control is at or past its limit %s, where the model no longer holds. %s"
                    .formatted(
                        Figures.of(point),
                        limit,
                        lessReactivePower()
                            .or(this::lessActivePower)
                            .orElse("Check the limit, or dispatch the unit within it.")));
  }

  /** A power flow with no reactive limits can ask of a unit what it could never hold. */
  private Optional<String> lessReactivePower() {
    var unity = new OperatingPoint(point.v(), point.pMw(), 0);
    return device.kind() == DeviceKind.MACHINE
            && Math.abs(point.qMvar()) > FAR_FROM_UNITY * device.ratingMva()
            && plant.limitReached(unity).isEmpty()
            && hasIndex(plant, unity)
        ? Optional.of(
            "With Q = 0 it could be proved: dispatch less reactive power, or set 'reactiveLimits: true' if this Q is beyond the unit's limits.")
        : Optional.empty();
  }

  private Optional<String> lessActivePower() {
    return IntStream.range(1, POWER_STEPS)
        .mapToDouble(step -> point.pMw() * (POWER_STEPS - step) / POWER_STEPS)
        .filter(
            pMw -> plant.limitReached(new OperatingPoint(point.v(), pMw, point.qMvar())).isEmpty())
        .mapToObj(
            pMw ->
                "It is within its limits at %s MW. Dispatch no more, or check the limit and the %s MVA base that it is on."
                    .formatted(Figures.of(pMw, 3), Figures.of(device.baseMva())))
        .findFirst();
  }

  /** Whether any index at all, of whatever gain, holds at the point. */
  private static boolean hasIndex(Plant plant, OperatingPoint at) {
    return DoubleStream.of(0, -0.003, -0.01, -0.03, -0.1, -0.3, -1)
        .anyMatch(rho -> Double.isFinite(plant.shortage(at, rho)));
  }

  /**
   * At a fixed terminal voltage the exciter's loop is open. It is to blame for the modes that the
   * machine does not have without it, unless they go with the stabiliser.
   */
  private Optional<String> unstableExciter() {
    ModelSpec model = device.model();
    ModelSpec.ControlSpec exciter = model.exciter();
    if (exciter == null) {
      return Optional.empty();
    }
    List<Complex> own =
        troubling(
            ModelSpec.of(model.type(), model.parameters())
                .with(PartRole.GOVERNOR, model.governor()));
    List<Complex> all = troubling(model);
    if (all.size() <= own.size()) {
      return Optional.empty();
    }
    return worst(
            all.stream()
                .filter(pole -> own.stream().noneMatch(other -> same(pole, other)))
                .toList())
        .map(
            pole ->
                troubling(model.with(PartRole.STABILIZER, null)).size() <= own.size()
                    ? "Unstable stabiliser: at %s, with the terminal voltage held, it gives the machine %s. %s"
                        .formatted(
                            Figures.of(point),
                            describe(pole),
                            lessReactivePower().orElse("Check its data, or retune it."))
                    : "Unstable exciter: at %s, with the terminal voltage held, its %s exciter has %s. %s"
                        .formatted(
                            Figures.of(point),
                            exciter.type(),
                            describe(pole),
                            exciterRemedy(exciter)));
  }

  private String exciterRemedy(ModelSpec.ControlSpec exciter) {
    String selfExcited =
        exciter.parameters().getOrDefault("KE", 1.0) < 0
            ? "It is self-excited (KE < 0), and saturation does not hold it at this field voltage. "
            : "";
    if (device.portAngleDeg() == null
        && hasIndex(Plant.of(device.toBuilder().portAngleDeg(45.0).build()).orElseThrow(), point)) {
      return selfExcited
          + "Set 'portAngleDeg: 45' in the grid file: in those ports it has an index.";
    }
    return selfExcited + lessReactivePower().orElse("Check its data, or retune it.");
  }

  /** The poles that do not decay. In turned ports an integrator's is no obstacle. */
  private List<Complex> troubling(ModelSpec model) {
    return poles(model).stream()
        .filter(pole -> pole.re() >= -Poles.MARGINAL)
        .filter(pole -> device.portAngleDeg() == null || pole.magnitude() > Poles.MARGINAL)
        .toList();
  }

  /** A cause that lies in the device alone, whatever the gain. */
  public Optional<String> fault() {
    return limit().or(this::unstableExciter).or(this::ownMode);
  }

  private Optional<String> ownMode() {
    return worst(troubling(device.model()))
        .map(
            pole ->
                "%s At %s it has %s.%s"
                    .formatted(
                        blame(pole),
                        Figures.of(point),
                        describe(pole),
                        lessReactivePower().map(" "::concat).orElse("")));
  }

  private String blame(Complex pole) {
    ModelSpec model = device.model();
    if (device.kind() == DeviceKind.GRID_FOLLOWING) {
      return "The inverter's own controls do not settle, and no controller mends that. Check their gains and flags.";
    }
    if (pole.im() == 0) {
      return device.kind() == DeviceKind.MACHINE
          ? "Past its steady-state stability limit: the machine cannot hold this power at a fixed terminal voltage. Lower P or raise Q."
          : "The inverter's own controls are unstable, and no controller mends that. For a vsg-inverter, keep Q below KI.";
    }
    if (pole.re() > Poles.MARGINAL
        && model.governor() != null
        && troubling(model.with(PartRole.GOVERNOR, null)).isEmpty()) {
      return "Unstable governor: it takes away all damping of the swing. Check its data, or retune it.";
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

  /** The pole furthest right. */
  private static Optional<Complex> worst(List<Complex> poles) {
    return poles.stream().max(Comparator.comparingDouble(pole -> pole.re()));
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
