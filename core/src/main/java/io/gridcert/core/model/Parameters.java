package io.gridcert.core.model;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A user's values, checked against their declarations and converted to the working base. */
public final class Parameters {
  private final Map<String, Double> values = new HashMap<>();
  private final double baseMva;
  private final double baseRatio;

  /**
   * Checks and converts the values.
   *
   * @param k the MVA base of {@code given} over the working base
   */
  public Parameters(List<Parameter> declared, Map<String, Double> given, double k) {
    this(declared, given, Double.NaN, k);
  }

  /** The same, with the MVA base of {@code given}. */
  @Internal
  public Parameters(List<Parameter> declared, Map<String, Double> given, double baseMva, double k) {
    this.baseMva = baseMva;
    baseRatio = k;
    List<String> names = declared.stream().map(Parameter::name).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new InputException(Suggestions.unknown("parameter", name, names));
      }
    }
    for (Parameter parameter : declared) {
      Double value =
          given.containsKey(parameter.name()) ? given.get(parameter.name()) : parameter.fallback();
      if (value == null) {
        if (parameter.required()) {
          throw missing(parameter);
        }
      } else if (parameter.range().admits(value)) {
        values.put(parameter.name(), parameter.scaling().rebased(value, k));
      } else {
        throw new InputException(
            describe(parameter) + " is " + value + "; give " + parameter.range().wording);
      }
    }
  }

  /** The MVA base of the given values over the working base. */
  @Internal
  public double baseRatio() {
    return baseRatio;
  }

  public boolean has(Parameter parameter) {
    return values.containsKey(parameter.name());
  }

  public double get(Parameter parameter) {
    Double value = values.get(parameter.name());
    if (value == null) {
      throw missing(parameter);
    }
    return value;
  }

  /** A value in MW or Mvar, over the MVA base of the given values. */
  @Internal
  public double perUnit(Parameter power) {
    if (get(power) != 0 && Double.isNaN(baseMva)) {
      throw new InputException(
          describe(power) + " needs an MVA base; build the model from its device");
    }
    return get(power) == 0 ? 0 : get(power) / baseMva;
  }

  /** A code, which must be one of these. */
  @Internal
  public int choice(Parameter code, int... allowed) {
    double value = get(code);
    if (Arrays.stream(allowed).noneMatch(one -> one == value)) {
      throw new InputException(
          "%s is %s; give one of %s".formatted(describe(code), value, Arrays.toString(allowed)));
    }
    return (int) value;
  }

  @Internal
  public boolean isOn(Parameter flag) {
    return choice(flag, 0, 1) == 1;
  }

  /** Refuses the values unless {@code smaller} is below {@code larger}. */
  public void requireBelow(Parameter smaller, Parameter larger) {
    if (get(smaller) >= get(larger)) {
      throw misordered(smaller, " must be below ", larger);
    }
  }

  /** Refuses the values if {@code smaller} exceeds {@code larger}. */
  public void requireAtMost(Parameter smaller, Parameter larger) {
    if (get(smaller) > get(larger)) {
      throw misordered(smaller, " must not exceed ", larger);
    }
  }

  private static InputException misordered(Parameter smaller, String rule, Parameter larger) {
    return new InputException(
        describe(smaller) + rule + describe(larger) + "; check whether they are swapped");
  }

  private static InputException missing(Parameter parameter) {
    return new InputException(describe(parameter) + " is missing; add it");
  }

  private static String describe(Parameter p) {
    return "parameter " + p.name() + " (" + p.meaning() + ", " + p.unit() + ")";
  }
}
