package io.gridcert.core.catalog;

import io.gridcert.core.api.Internal;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import java.util.List;
import java.util.Map;

/** A kind of device. A new one is a file in this package and a line in {@link Catalog}. */
public interface ModelType {
  /** Its name in grid files. */
  String name();

  Port port();

  List<Parameter> parameters();

  @Internal
  default DeviceKind kind() {
    return port() == Port.VOLTAGE_IN ? DeviceKind.MACHINE : DeviceKind.GRID_FORMING_INVERTER;
  }

  /** What it is, in a sentence or two for the manual. */
  @Internal
  default String summary() {
    return "";
  }

  /** The DYR records that can become this model. */
  @Internal
  default List<DyrLayout> dyr() {
    return List.of();
  }

  /** Ordinary parameters, for the manual and the tests. Empty to take those of its DYR record. */
  @Internal
  default Map<String, Double> example() {
    return Map.of();
  }

  /** States the equations. A machine takes its field voltage and power from {@code controls}. */
  DeviceModel build(Parameters values, Controls controls, double frequencyHz);
}
