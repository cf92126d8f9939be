package io.gridcert.core.testing;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.catalog.ModelType;
import io.gridcert.core.control.Control;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.dyr.DyrUnit;
import io.gridcert.core.model.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Named;

/** A device for every entry of the catalogue, from the example that the entry declares. */
public final class CatalogExamples {
  private static final DyrUnit UNIT = new DyrUnit(1, 100, 60, 0.002, 0.25, () -> 2);

  private static final String FOLLOWER = "grid-following-inverter";

  private CatalogExamples() {}

  public static List<Named<ModelSpec>> dynamicDevices() {
    List<Named<ModelSpec>> devices = new ArrayList<>();
    for (ModelType type : Catalog.MODELS) {
      if (type.kind() != DeviceKind.LOAD) {
        devices.add(Named.of(type.name(), model(type.name())));
      }
    }
    for (PartRole role : PartRole.values()) {
      for (Control control : Catalog.controls(role)) {
        devices.add(Named.of(control.name(), deviceWith(role, control.name())));
      }
    }
    return devices;
  }

  /** The part, in a device that has all that it needs. */
  public static ModelSpec deviceWith(PartRole role, String name) {
    return host(role).with(role, part(role, name));
  }

  public static ModelSpec model(String name) {
    if (name.equals(FOLLOWER)) {
      return deviceWith(PartRole.ELECTRICAL_CONTROL, "REECB1")
          .with(PartRole.PLANT_CONTROL, part(PartRole.PLANT_CONTROL, "REPCA1"));
    }
    ModelType type = Catalog.model(name);
    return ModelSpec.of(
        name,
        type.example().isEmpty() && !type.dyr().isEmpty()
            ? converted(type.dyr().get(0), type.parameters())
            : type.example());
  }

  public static ControlSpec part(PartRole role, String name) {
    Control control = Catalog.control(role, name);
    return new ControlSpec(name, converted(control.dyr(), control.parameters()));
  }

  private static ModelSpec host(PartRole role) {
    return switch (role) {
      case STABILIZER, COMPENSATOR -> deviceWith(PartRole.EXCITER, "SEXS");
      case EXCITER, GOVERNOR -> model("round-rotor-generator");
      case CONVERTER -> ModelSpec.of(FOLLOWER, Map.of());
      case ELECTRICAL_CONTROL -> deviceWith(PartRole.CONVERTER, "REGCA1");
      case PLANT_CONTROL, DRIVE_TRAIN -> deviceWith(PartRole.ELECTRICAL_CONTROL, "REECA1");
      case AERODYNAMICS -> deviceWith(PartRole.DRIVE_TRAIN, "WTDTA1");
      case PITCH_CONTROL -> deviceWith(PartRole.AERODYNAMICS, "WTARA1");
      case TORQUE_CONTROL -> deviceWith(PartRole.PITCH_CONTROL, "WTPTA1");
    };
  }

  private static Map<String, Double> converted(DyrLayout layout, List<Parameter> parameters) {
    return layout.convert(layout.exampleValues(), UNIT, parameters).parameters();
  }
}
