package io.gridcert.grid.draft;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.dyr.DyrValues;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A machine or one of its parts, with its values in the order in which they are written.
 *
 * @param origin the DYR model that it came from
 * @param remark what a reader of the grid file should know of the values; may be empty
 * @param losses what it leaves out of its record, a sentence each
 */
record PartDraft(
    String type, Map<String, Double> values, String origin, String remark, List<String> losses) {
  private static final String PLACEHOLDER = "placeholder";
  private static final String TORQUE = "torque";

  static PartDraft of(String type, String origin, DyrValues converted) {
    return new PartDraft(
        type,
        converted.parameters(),
        origin,
        String.join(" ", converted.remarks()),
        converted.losses());
  }

  /** A typical machine on its own rating, with no damping that the user did not give. */
  static PartDraft placeholder() {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("H", 4.0);
    values.put("D", 0.0);
    values.put("Td0", 6.0);
    values.put("xd", 1.8);
    values.put("xq", 1.7);
    values.put("xdp", 0.3);
    return new PartDraft(
        "generator",
        values,
        PLACEHOLDER,
        "Placeholders: replace them with the unit's own.",
        List.of("Its parameters are typical placeholders, as there is no usable machine record."));
  }

  boolean isPlaceholder() {
    return origin.equals(PLACEHOLDER);
  }

  /** The same machine, with its turbine's power divided by its speed if its model can. */
  PartDraft withPsseTorque() {
    if (Catalog.model(type).parameters().stream().noneMatch(one -> one.name().equals(TORQUE))) {
      return this;
    }
    Map<String, Double> more = new LinkedHashMap<>(values);
    more.put(TORQUE, 1.0);
    return new PartDraft(type, more, origin, remark, losses);
  }

  ModelSpec asModel() {
    return ModelSpec.of(type, values);
  }

  ModelSpec.ControlSpec asControl() {
    return new ModelSpec.ControlSpec(type, values);
  }
}
