package io.gridcert.core.device;

import io.gridcert.core.api.Internal;
import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Port;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A device of the grid file, with the grid's defaults filled in. Its certificate depends on nothing
 * else.
 *
 * @param baseMva the base of its parameters and index
 * @param dispatch the file's or the power flow's; null for an idle unit or one with only a pin
 * @param envelope the points that the index must certify; null for the default
 * @param domain the points that the atlas maps; null for the default
 * @param index the pinned index; null to have one designed
 * @param simplified what the model leaves out or guesses, a sentence each
 * @param portAngleDeg the angle by which the current at its port is turned; null for 0
 * @param margin the pinned margin on {@code baseMva}: what its controller lends the network, or,
 *     negative, the most that a load may owe. Null to have it designed
 * @param controlled false if it has no controller, true if it is to have one, and null to go by its
 *     kind
 */
public record Device(
    String id,
    @Nullable Integer bus,
    ModelSpec model,
    double ratingMva,
    double baseMva,
    double frequencyHz,
    long staleAfterMs,
    @Nullable PhasorPoint dispatch,
    @Nullable Box envelope,
    @Nullable Box domain,
    @Nullable PassivityIndex index,
    boolean controllerInstalled,
    @Nullable Double controllerRatingMva,
    List<String> simplified,
    @Nullable Double portAngleDeg,
    @Nullable Double margin,
    @Nullable Boolean controlled) {

  public static final long DEFAULT_STALE_AFTER_MS = 10_000;

  public Device {
    if (id.isEmpty()) {
      throw new InputException("id is empty; give the device a name");
    }
    Require.positive("ratingMva", ratingMva);
    Require.positive("baseMva", baseMva);
    Require.positive("frequencyHz", frequencyHz);
    Require.positive("staleAfter", (double) staleAfterMs);
    if (controllerRatingMva != null) {
      Require.positive("controllerRatingMva", controllerRatingMva);
    }
    if (dispatch != null) {
      Require.positive("dispatch v", dispatch.v());
      Require.finite("dispatch angleDeg", dispatch.angleDeg());
      Require.finite("dispatch pMw", dispatch.pMw());
      Require.finite("dispatch qMvar", dispatch.qMvar());
    }
    if (envelope != null) {
      Require.positive("the envelope's lowest v", envelope.v().low());
    }
    if (domain != null) {
      Require.positive("the domain's lowest v", domain.v().low());
    }
    if (controllerInstalled && (index == null || dispatch == null)) {
      throw new InputException(
          "an installed controller needs its settings; add 'index', and 'dispatch' with angleDeg");
    }
    simplified = List.copyOf(simplified);
    if (portAngleDeg != null && !(portAngleDeg >= 0 && portAngleDeg < 90)) {
      throw new InputException(
          "portAngleDeg is " + portAngleDeg + "; give an angle from 0 to below 90, such as 45");
    }
    portAngleDeg = portAngleDeg == null || portAngleDeg == 0 ? null : portAngleDeg;
    if (margin != null) {
      Require.finite("margin", margin);
    }
    if (Boolean.FALSE.equals(controlled)
        && (controllerInstalled || (index != null && index.rho() != 0))) {
      throw new InputException(
          "a device with no controller can be booked only at rho = 0; remove 'rho' from its index");
    }
  }

  public Device(
      String id,
      @Nullable Integer bus,
      ModelSpec model,
      double ratingMva,
      double baseMva,
      double frequencyHz,
      long staleAfterMs,
      @Nullable PhasorPoint dispatch,
      @Nullable Box envelope,
      @Nullable Box domain,
      @Nullable PassivityIndex index,
      boolean controllerInstalled,
      @Nullable Double controllerRatingMva,
      List<String> simplified) {
    this(
        id,
        bus,
        model,
        ratingMva,
        baseMva,
        frequencyHz,
        staleAfterMs,
        dispatch,
        envelope,
        domain,
        index,
        controllerInstalled,
        controllerRatingMva,
        simplified,
        null,
        null,
        null);
  }

  /** A builder for a 60 Hz device whose parameters are on its rating. */
  public static DeviceBuilder builder(String id, ModelSpec model, double ratingMva) {
    return new Device(
            id,
            null,
            model,
            ratingMva,
            ratingMva,
            60,
            DEFAULT_STALE_AFTER_MS,
            null,
            null,
            null,
            null,
            false,
            null,
            List.of())
        .toBuilder();
  }

  public DeviceBuilder toBuilder() {
    return new DeviceBuilder(this);
  }

  public Port port() {
    return Catalog.model(model.type()).port();
  }

  @Internal
  public DeviceKind kind() {
    return Catalog.model(model.type()).kind();
  }

  /** Builds the model on any base, checking its parameters. Keep the result: this is not cheap. */
  public DeviceModel modelOn(double otherBaseMva) {
    return Catalog.build(model, baseMva, baseMva / otherBaseMva, frequencyHz);
  }

  /** An index on this device's {@code baseMva}, converted to another base. */
  public PassivityIndex indexOn(PassivityIndex own, double otherBaseMva) {
    return own.rebased(port(), baseMva / otherBaseMva);
  }

  @Internal
  public double portAngleRad() {
    return portAngleDeg == null ? 0 : Math.toRadians(portAngleDeg);
  }

  /** Whether it is known to go without a controller. */
  @Internal
  public boolean isUncontrolled() {
    return Boolean.FALSE.equals(controlled);
  }

  /** The controller for an index on {@code baseMva}, with this device's margin, on any base. */
  @Internal
  public Controller controllerOn(PassivityIndex own, double otherBaseMva) {
    return isUncontrolled()
        ? Controller.NONE
        : indexOn(own, otherBaseMva)
            .controller()
            .withMargin(port(), margin == null ? 0 : margin * baseMva / otherBaseMva);
  }

  /** That controller at its bias, in this device's turned ports. */
  @Internal
  public BiasedController controllerAt(PassivityIndex own, PhasorPoint bias) {
    return new BiasedController(controllerOn(own, baseMva), port(), baseMva, bias, portAngleRad());
  }
}
