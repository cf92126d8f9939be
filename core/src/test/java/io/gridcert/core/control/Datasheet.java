package io.gridcert.core.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.catalog.ModelType;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.dyr.DyrUnit;
import io.gridcert.core.dyr.DyrValues;
import io.gridcert.core.model.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A DYR record, written as name=value in the order of its data sheet. The model takes the values by
 * their places and a test by these names, so a field out of place fails the test.
 */
record Datasheet(String model, Map<String, Double> values) {
  static final double BASE_MVA = 200;
  static final double SOURCE_R = 0.01;
  static final double SOURCE_X = 0.16;

  static Datasheet of(String model, String fields) {
    return new Datasheet(model, Map.of()).with(fields);
  }

  Datasheet with(String fields) {
    Map<String, Double> changed = new LinkedHashMap<>(values);
    for (String field : fields.strip().split("\\s+", -1)) {
      String[] sides = field.split("=", -1);
      changed.put(sides[0], Double.valueOf(sides[1]));
    }
    return new Datasheet(model, changed);
  }

  double get(String name) {
    return values.get(name);
  }

  ControlSpec asPart(PartRole role) {
    Control control = Catalog.control(role, model);
    return new ControlSpec(model, converted(control.dyr(), control.parameters()));
  }

  ModelSpec asModel(String name) {
    ModelType type = Catalog.model(name);
    return ModelSpec.of(name, converted(type.dyr().get(0), type.parameters()));
  }

  private Map<String, Double> converted(DyrLayout layout, List<Parameter> parameters) {
    assertThat(layout.fields()).hasSameSizeAs(values.keySet());
    Map<String, Double> record = new LinkedHashMap<>();
    values.values().forEach(value -> record.put(layout.fields().get(record.size()), value));
    DyrValues converted =
        layout.convert(
            record, new DyrUnit(1, BASE_MVA, 60, SOURCE_R, SOURCE_X, () -> 2), parameters);
    assertThat(converted.losses()).isEmpty();
    return converted.parameters();
  }
}
