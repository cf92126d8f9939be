package io.gridcert.grid.network;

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

  public Demand plus(Demand other) {
    return new Demand(mw.plus(other.mw), mvar.plus(other.mvar));
  }

  public Demand times(double factor) {
    return new Demand(mw.times(factor), mvar.times(factor));
  }
}
