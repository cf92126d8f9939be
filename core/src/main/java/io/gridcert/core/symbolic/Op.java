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
  STEP;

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
      case CONSTANT, VARIABLE -> throw new IllegalStateException(this + " has no operands");
    };
  }
}
