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
    List<String> simplified) {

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
    return Catalog.build(model, baseMva / otherBaseMva, frequencyHz);
  }

  /** An index on this device's {@code baseMva}, converted to another base. */
  public PassivityIndex indexOn(PassivityIndex own, double otherBaseMva) {
    return own.rebased(port(), baseMva / otherBaseMva);
  }
}
