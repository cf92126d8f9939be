package io.gridcert.core.catalog;

import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import java.util.List;

/** A kind of device. A new one is a file in this package and a line in {@link Catalog}. */
public interface ModelType {
  /** Its name in grid files. */
  String name();

  Port port();

  List<Parameter> parameters();

  /** States the equations. A machine takes its field voltage and power from {@code controls}. */
  DeviceModel build(Parameters values, Controls controls, double frequencyHz);
}
