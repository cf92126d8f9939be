package io.gridcert.grid.file;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.catalog.ModelType;
import io.gridcert.core.control.Control;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.text.YamlNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a device's {@code model}, its {@code parameters} and its parts. */
final class ModelKeys {
  private ModelKeys() {}

  static ModelSpec read(YamlNode device) {
    ModelType type = device.get("model").as(Catalog::model);
    Map<String, YamlNode> given =
        type.parameters().isEmpty() && !device.has("parameters")
            ? Map.of()
            : device.get("parameters").asMap();
    ModelSpec spec = ModelSpec.of(type.name(), values(given, type.parameters()));
    for (PartRole role : PartRole.values()) {
      if (device.has(role.key())) {
        spec = spec.with(role, part(role, device.get(role.key())));
      }
    }
    return spec;
  }

  private static ControlSpec part(PartRole role, YamlNode node) {
    Control type = node.get("type").as(name -> Catalog.control(role, name));
    Map<String, YamlNode> given = new LinkedHashMap<>(node.asMap());
    given.remove("type");
    return new ControlSpec(type.name(), values(given, type.parameters()));
  }

  /** Checks each value alone, so that a fault in one gets that value's own line. */
  private static Map<String, Double> values(Map<String, YamlNode> given, List<Parameter> declared) {
    List<Parameter> noneRequired = declared.stream().map(Parameter::optional).toList();
    Map<String, Double> values = new HashMap<>();
    given.forEach(
        (name, node) -> {
          double value = node.asNumber();
          node.placing(() -> new Parameters(noneRequired, Map.of(name, value), 1));
          values.put(name, value);
        });
    return values;
  }
}
