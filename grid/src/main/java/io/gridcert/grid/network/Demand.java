package io.gridcert.grid.network;

import io.gridcert.core.api.Internal;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.model.ZipLoad.Shares;
import org.jspecify.annotations.Nullable;

/** A load, positive when consumed. */
public record Demand(Parts mw, Parts mvar) {
  public static final Demand NONE = constantPower(0, 0);

  /** What the constant-impedance, constant-current and constant-power parts draw at 1 pu. */
  public record Parts(double impedance, double current, double power) {
    public double at(double v) {
      return (impedance * v + current) * v + power;
    }

    /** The derivative of {@link #at}. */
    public double slope(double v) {
      return 2 * impedance * v + current;
    }

    /** A sum of zero has no shares, and counts as constant power. */
    Shares sharesAt(double v) {
      double whole = at(v);
      return whole == 0
          ? new Shares(0, 0, 1)
          : new Shares(impedance * v * v / whole, current * v / whole, power / whole);
    }

    boolean isConstantPower() {
      return impedance == 0 && current == 0;
    }

    Parts plus(Parts other) {
      return new Parts(impedance + other.impedance, current + other.current, power + other.power);
    }

    Parts times(double factor) {
      return new Parts(impedance * factor, current * factor, power * factor);
    }
  }

  public static Demand constantPower(double mw, double mvar) {
    return new Demand(new Parts(0, 0, mw), new Parts(0, 0, mvar));
  }

  /**
   * What each part draws at this voltage, as a share of the whole; null for constant power alone.
   */
  @Internal
  public @Nullable ZipLoad sharesAt(double v) {
    return mw.isConstantPower() && mvar.isConstantPower()
        ? null
        : new ZipLoad(mw.sharesAt(v), mvar.sharesAt(v));
  }

  public Demand plus(Demand other) {
    return new Demand(mw.plus(other.mw), mvar.plus(other.mvar));
  }

  public Demand times(double factor) {
    return new Demand(mw.times(factor), mvar.times(factor));
  }
}
