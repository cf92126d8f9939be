package io.gridcert.core.device;

import io.gridcert.core.catalog.ModelSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets the parts of a {@link Device} by name. */
public final class DeviceBuilder {
  private String id;
  private @Nullable Integer bus;
  private ModelSpec model;
  private double ratingMva;
  private double baseMva;
  private double frequencyHz;
  private long staleAfterMs;
  private @Nullable PhasorPoint dispatch;
  private @Nullable Box envelope;
  private @Nullable Box domain;
  private @Nullable PassivityIndex index;
  private boolean controllerInstalled;
  private @Nullable Double controllerRatingMva;
  private List<String> simplified;
  private @Nullable Double portAngleDeg;
  private @Nullable Double margin;
  private @Nullable Boolean controlled;

  DeviceBuilder(Device from) {
    id = from.id();
    bus = from.bus();
    model = from.model();
    ratingMva = from.ratingMva();
    baseMva = from.baseMva();
    frequencyHz = from.frequencyHz();
    staleAfterMs = from.staleAfterMs();
    dispatch = from.dispatch();
    envelope = from.envelope();
    domain = from.domain();
    index = from.index();
    controllerInstalled = from.controllerInstalled();
    controllerRatingMva = from.controllerRatingMva();
    simplified = from.simplified();
    portAngleDeg = from.portAngleDeg();
    margin = from.margin();
    controlled = from.controlled();
  }

  public DeviceBuilder id(String value) {
    id = value;
    return this;
  }

  public DeviceBuilder bus(@Nullable Integer value) {
    bus = value;
    return this;
  }

  public DeviceBuilder model(ModelSpec value) {
    model = value;
    return this;
  }

  public DeviceBuilder ratingMva(double value) {
    ratingMva = value;
    return this;
  }

  public DeviceBuilder baseMva(double value) {
    baseMva = value;
    return this;
  }

  public DeviceBuilder frequencyHz(double value) {
    frequencyHz = value;
    return this;
  }

  public DeviceBuilder staleAfterMs(long value) {
    staleAfterMs = value;
    return this;
  }

  public DeviceBuilder dispatch(@Nullable PhasorPoint value) {
    dispatch = value;
    return this;
  }

  public DeviceBuilder envelope(@Nullable Box value) {
    envelope = value;
    return this;
  }

  public DeviceBuilder domain(@Nullable Box value) {
    domain = value;
    return this;
  }

  public DeviceBuilder index(@Nullable PassivityIndex value) {
    index = value;
    return this;
  }

  public DeviceBuilder controllerInstalled(boolean value) {
    controllerInstalled = value;
    return this;
  }

  public DeviceBuilder controllerRatingMva(@Nullable Double value) {
    controllerRatingMva = value;
    return this;
  }

  public DeviceBuilder simplified(List<String> value) {
    simplified = value;
    return this;
  }

  public DeviceBuilder portAngleDeg(double value) {
    portAngleDeg = value;
    return this;
  }

  public DeviceBuilder margin(@Nullable Double value) {
    margin = value;
    return this;
  }

  public DeviceBuilder controlled(@Nullable Boolean value) {
    controlled = value;
    return this;
  }

  public Device build() {
    return new Device(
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
        portAngleDeg,
        margin,
        controlled);
  }
}
