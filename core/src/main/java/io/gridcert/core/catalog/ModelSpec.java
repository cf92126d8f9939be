package io.gridcert.core.catalog;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A model as the user wrote it: its type, its parameters on their own base, and its controls. */
public record ModelSpec(
    String type,
    Map<String, Double> parameters,
    @Nullable ControlSpec exciter,
    @Nullable ControlSpec governor) {

  /** An exciter or a governor. */
  public record ControlSpec(String type, Map<String, Double> parameters) {
    public ControlSpec {
      parameters = sorted(parameters);
    }
  }

  public ModelSpec {
    parameters = sorted(parameters);
  }

  public static ModelSpec of(String type, Map<String, Double> parameters) {
    return new ModelSpec(type, parameters, null, null);
  }

  private static Map<String, Double> sorted(Map<String, Double> parameters) {
    return Collections.unmodifiableMap(new TreeMap<>(parameters));
  }
}
