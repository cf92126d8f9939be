package io.gridcert.core.symbolic;

/** The operations of an expression. */
enum Op {
  CONSTANT,
  VARIABLE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  ABS,
  SQRT,
  SIN,
  COS,
  ATAN2,
  STEP,
  EXP,
  LOG,
  POW,
  /** b where a is above 0, else 0 whatever b is. */
  WHEN,
  /** b where a is not above 0, else 0. */
  UNLESS,
  /** a, with no derivative. */
  HOLD;

  /** A unary operation ignores {@code b}. StrictMath gives the same bundle on every machine. */
  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case ATAN2 -> StrictMath.atan2(a, b);
      case STEP -> a > 0 ? 1 : a <= 0 ? 0 : Double.NaN;
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case POW -> StrictMath.pow(a, b);
      case WHEN -> a > 0 ? b : a <= 0 ? 0 : Double.NaN;
      case UNLESS -> a > 0 ? 0 : a <= 0 ? b : Double.NaN;
      case HOLD -> a;
      case CONSTANT, VARIABLE -> throw new IllegalStateException(this + " has no operands");
    };
  }
}
