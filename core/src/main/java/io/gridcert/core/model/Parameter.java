package io.gridcert.core.model;

import io.gridcert.core.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A model's parameter, declared once.
 *
 * @param fallback the value when none is given
 * @param required whether the model cannot be built without it
 */
public record Parameter(
    String name,
    String unit,
    String meaning,
    Range range,
    Scaling scaling,
    @Nullable Double fallback,
    boolean required) {

  /** The valid values. All are finite. */
  public enum Range {
    POSITIVE("a finite number above 0"),
    NOT_NEGATIVE("a finite number, 0 or more"),
    ANY("a finite number");

    final String wording;

    Range(String wording) {
      this.wording = wording;
    }

    boolean admits(double value) {
      return Double.isFinite(value)
          && (this == ANY || value > 0 || (this == NOT_NEGATIVE && value == 0));
    }
  }

  /** How the value follows a change of base, with k = old MVA base / new MVA base. */
  public enum Scaling {
    NONE,
    /** Multiplied by k. */
    POWER,
    /** Divided by k. */
    IMPEDANCE;

    public double rebased(double value, double k) {
      return this == NONE ? value : this == POWER ? value * k : value / k;
    }
  }

  /** A required parameter that no change of base alters. */
  public static Parameter of(String name, String unit, String meaning, Range range) {
    return new Parameter(name, unit, meaning, range, Scaling.NONE, null, true);
  }

  /** The time constant of a state that must exist. */
  public static Parameter timeConstant(String name, String meaning) {
    return of(name, "s", meaning, Range.POSITIVE);
  }

  /** The time constant of a block that has no state when it is 0. */
  public static Parameter lag(String name, String meaning) {
    return of(name, "s", meaning, Range.NOT_NEGATIVE);
  }

  public static Parameter reactance(String name, String meaning) {
    return of(name, "pu", meaning, Range.POSITIVE).scaledAs(Scaling.IMPEDANCE);
  }

  @Internal
  public static Parameter gain(String name, String meaning) {
    return of(name, "pu", meaning, Range.NOT_NEGATIVE);
  }

  /** A whole number that picks one of several ways of working. */
  @Internal
  public static Parameter code(String name, String meaning) {
    return of(name, "code", meaning, Range.ANY);
  }

  /** An optional limit. */
  public static Parameter limit(String name, String meaning) {
    return of(name, "pu", meaning, Range.ANY).optional();
  }

  public Parameter scaledAs(Scaling newScaling) {
    return new Parameter(name, unit, meaning, range, newScaling, fallback, required);
  }

  public Parameter byDefault(double value) {
    return new Parameter(name, unit, meaning, range, scaling, value, false);
  }

  public Parameter optional() {
    return new Parameter(name, unit, meaning, range, scaling, null, false);
  }
}
