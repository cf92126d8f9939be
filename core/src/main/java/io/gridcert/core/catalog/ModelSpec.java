package io.gridcert.core.catalog;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A model as the user wrote it: its type, its parameters on their own base, and its parts.
 *
 * @param otherParts by their roles' keys; null if there are none, which keeps stored hashes
 */
public record ModelSpec(
    String type,
    Map<String, Double> parameters,
    @Nullable ControlSpec exciter,
    @Nullable ControlSpec governor,
    @Nullable Map<String, ControlSpec> otherParts) {

  /** An exciter, a governor or another part. */
  public record ControlSpec(String type, Map<String, Double> parameters) {
    public ControlSpec {
      parameters = sorted(parameters);
    }
  }

  public ModelSpec {
    parameters = sorted(parameters);
    otherParts = otherParts == null || otherParts.isEmpty() ? null : sorted(otherParts);
    List<String> keys = Arrays.stream(PartRole.values()).skip(2).map(PartRole::key).toList();
    for (String key : otherParts == null ? Set.<String>of() : otherParts.keySet()) {
      if (!keys.contains(key)) {
        throw new InputException(Suggestions.unknown("part", key, keys));
      }
    }
  }

  public ModelSpec(
      String type,
      Map<String, Double> parameters,
      @Nullable ControlSpec exciter,
      @Nullable ControlSpec governor) {
    this(type, parameters, exciter, governor, null);
  }

  public static ModelSpec of(String type, Map<String, Double> parameters) {
    return new ModelSpec(type, parameters, null, null);
  }

  /** All of its parts, in the order of their roles. */
  @Internal
  public Map<PartRole, ControlSpec> parts() {
    Map<PartRole, ControlSpec> parts = new EnumMap<>(PartRole.class);
    for (PartRole role : PartRole.values()) {
      ControlSpec part =
          switch (role) {
            case EXCITER -> exciter;
            case GOVERNOR -> governor;
            default -> otherParts == null ? null : otherParts.get(role.key());
          };
      if (part != null) {
        parts.put(role, part);
      }
    }
    return parts;
  }

  /** The same with this part in this role, or with none there. */
  @Internal
  public ModelSpec with(PartRole role, @Nullable ControlSpec part) {
    Map<String, ControlSpec> byKey = new HashMap<>();
    parts().forEach((own, spec) -> byKey.put(own.key(), spec));
    byKey.compute(role.key(), (key, old) -> part);
    ControlSpec newExciter = byKey.remove(PartRole.EXCITER.key());
    ControlSpec newGovernor = byKey.remove(PartRole.GOVERNOR.key());
    return new ModelSpec(type, parameters, newExciter, newGovernor, byKey);
  }

  private static <T> Map<String, T> sorted(Map<String, T> values) {
    return Collections.unmodifiableMap(new TreeMap<>(values));
  }
}
