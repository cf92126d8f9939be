package io.gridcert.core.dyr;

import io.gridcert.core.api.Internal;
import io.gridcert.core.model.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A record's values on their way to a model's parameters, with what was said about them. */
@Internal
public final class DyrValues {
  private final Map<String, Double> values;
  private final DyrUnit unit;
  private final List<String> remarks = new ArrayList<>();
  private final List<String> losses = new ArrayList<>();

  DyrValues(Map<String, Double> record, DyrUnit unit) {
    this.values = new LinkedHashMap<>(record);
    this.unit = unit;
  }

  public DyrUnit unit() {
    return unit;
  }

  /** 0 if the record has no such field. */
  public double get(String field) {
    return values.getOrDefault(field, 0.0);
  }

  public double get(Parameter parameter) {
    return get(parameter.name());
  }

  /** Whether a field names a bus, and not the unit's own. */
  public boolean isAnotherBus(String field) {
    return get(field) != 0 && Math.abs(get(field)) != unit.bus();
  }

  public void set(Parameter parameter, double value) {
    values.put(parameter.name(), value);
  }

  public void remove(Parameter parameter) {
    values.remove(parameter.name());
  }

  /** Tells the grid file's reader how a value was arrived at. */
  public void remark(String sentence) {
    remarks.add(sentence);
  }

  /** Marks the device as simplified, with what its model leaves out. */
  public void simplify(String sentence) {
    losses.add(sentence);
  }

  /** In the record's order. */
  public Map<String, Double> parameters() {
    return Collections.unmodifiableMap(values);
  }

  public List<String> remarks() {
    return List.copyOf(remarks);
  }

  public List<String> losses() {
    return List.copyOf(losses);
  }

  void keepOnly(List<Parameter> parameters) {
    values.keySet().retainAll(parameters.stream().map(Parameter::name).toList());
  }
}
