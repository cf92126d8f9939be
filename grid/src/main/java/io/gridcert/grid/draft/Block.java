package io.gridcert.grid.draft;

import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A machine, an exciter or a governor, with its values in the order in which they are written.
 *
 * @param origin the DYR model that it came from
 * @param remark what a reader of the grid file should know of the values; may be empty
 */
record Block(String type, Map<String, Double> values, String origin, String remark) {
  Block {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  ControlSpec asControl() {
    return new ControlSpec(type, values);
  }

  double value(String name) {
    return values.getOrDefault(name, 0.0);
  }

  Block with(String name, double value) {
    var changed = new LinkedHashMap<>(values);
    changed.put(name, value);
    return new Block(type, changed, origin, remark);
  }

  Block remarking(String sentence) {
    return new Block(type, values, origin, (remark + " " + sentence).strip());
  }
}
