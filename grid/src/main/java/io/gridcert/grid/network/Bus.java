package io.gridcert.grid.network;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;

/**
 * A bus as its file gives it.
 *
 * @param v the stored voltage, where the power flow starts; so is angleDeg
 * @param shuntMw consumed at 1 pu
 * @param shuntMvar supplied at 1 pu, so a capacitor's is positive
 */
public record Bus(
    int number,
    String name,
    double baseKv,
    Kind kind,
    double v,
    double angleDeg,
    Demand demand,
    double shuntMw,
    double shuntMvar) {

  /** How the name of a {@link Kind#STAR} begins. */
  @Internal public static final String STAR_NAME = "star point ";

  /** What the power flow holds at a bus. */
  public enum Kind {
    /** P and Q. */
    LOAD,
    /** P and |V|, while a unit runs there. */
    GENERATOR,
    /** |V| and its angle, while a unit runs there. */
    REFERENCE,
    /** Nothing: the bus and all that touches it are switched out. */
    ISOLATED,
    /** The inner point of a three-winding transformer, which has no number in the file. */
    STAR;

    /** The kind with this type code, 1 to 4, which MATPOWER and PSS/E share. */
    public static Kind ofCode(int code) {
      return switch (code) {
        case 1 -> LOAD;
        case 2 -> GENERATOR;
        case 3 -> REFERENCE;
        case 4 -> ISOLATED;
        default ->
            throw new InputException(
                "the bus type is "
                    + code
                    + "; give 1 (load), 2 (generator), 3 (reference) or 4 (isolated)");
      };
    }
  }

  public Bus withDemand(Demand other) {
    return new Bus(number, name, baseKv, kind, v, angleDeg, other, shuntMw, shuntMvar);
  }

  /** The same bus, where a unit may hold the voltage. */
  Bus regulating() {
    Kind other = kind == Kind.LOAD ? Kind.GENERATOR : kind;
    return new Bus(number, name, baseKv, other, v, angleDeg, demand, shuntMw, shuntMvar);
  }

  public Bus plusShunt(double mw, double mvar) {
    return new Bus(number, name, baseKv, kind, v, angleDeg, demand, shuntMw + mw, shuntMvar + mvar);
  }
}
