package io.gridcert.core.symbolic;

import io.gridcert.core.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * An immutable real expression. Constants fold as it is built, so a derivative that is zero by
 * structure costs nothing at run time. Expressions are compared by identity.
 */
public final class Expr {
  public static final Expr ZERO = of(0);
  public static final Expr ONE = of(1);

  final Op op;
  final double value;
  // A leaf is its own operand, and a unary operation has the same operand twice.
  final Expr a;
  final Expr b;

  private Expr(Op op, double value, @Nullable Expr a, @Nullable Expr b) {
    this.op = op;
    this.value = value;
    this.a = a == null ? this : a;
    this.b = b == null ? this : b;
  }

  public static Expr of(double value) {
    return new Expr(Op.CONSTANT, value, null, null);
  }

  /** A new unknown, distinct from every other. */
  public static Expr variable() {
    return new Expr(Op.VARIABLE, 0, null, null);
  }

  public Expr plus(Expr other) {
    return make(Op.ADD, this, other);
  }

  public Expr plus(double other) {
    return plus(of(other));
  }

  public Expr minus(Expr other) {
    return make(Op.SUBTRACT, this, other);
  }

  public Expr minus(double other) {
    return plus(-other);
  }

  public Expr times(Expr other) {
    return make(Op.MULTIPLY, this, other);
  }

  public Expr times(double other) {
    return times(of(other));
  }

  public Expr over(Expr other) {
    return make(Op.DIVIDE, this, other);
  }

  public Expr over(double other) {
    return over(of(other));
  }

  public Expr negated() {
    return times(-1);
  }

  public Expr squared() {
    return times(this);
  }

  public Expr abs() {
    return make(Op.ABS, this, this);
  }

  public Expr sqrt() {
    return make(Op.SQRT, this, this);
  }

  public Expr sin() {
    return make(Op.SIN, this, this);
  }

  public Expr cos() {
    return make(Op.COS, this, this);
  }

  @Internal
  public Expr exp() {
    return make(Op.EXP, this, this);
  }

  @Internal
  public Expr log() {
    return make(Op.LOG, this, this);
  }

  @Internal
  public Expr pow(double exponent) {
    return exponent == 0 ? ONE : exponent == 1 ? this : make(Op.POW, this, of(exponent));
  }

  /** The same value, which differentiation takes for a constant. */
  @Internal
  public Expr withNoSlope() {
    return make(Op.HOLD, this, this);
  }

  /**
   * {@code above} where the test is above 0, else {@code otherwise}. The other may have no value.
   */
  @Internal
  public static Expr select(Expr test, Expr above, Expr otherwise) {
    return make(Op.WHEN, test, above).plus(make(Op.UNLESS, test, otherwise));
  }

  @Internal
  public static Expr min(Expr a, Expr b) {
    return select(a.minus(b), b, a);
  }

  @Internal
  public static Expr max(Expr a, Expr b) {
    return select(a.minus(b), a, b);
  }

  /** max(this, 0). */
  public Expr positivePart() {
    return times(make(Op.STEP, this, this));
  }

  public static Expr atan2(Expr y, Expr x) {
    return make(Op.ATAN2, y, x);
  }

  public static Expr hypot(Expr x, Expr y) {
    return x.squared().plus(y.squared()).sqrt();
  }

  /** Whether this is the given constant by structure, whatever the variables are. */
  public boolean is(double constant) {
    return isConstant() && value == constant;
  }

  @Internal
  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  private boolean isScaled() {
    return op == Op.MULTIPLY && b.isConstant();
  }

  private boolean isNegated() {
    return isScaled() && b.value == -1;
  }

  static Expr make(Op op, Expr a, Expr b) {
    if (a.isConstant() && b.isConstant()) {
      return of(op.apply(a.value, b.value));
    }
    Expr simpler =
        switch (op) {
          case ADD -> a.is(0) ? b : b.is(0) ? a : b.isNegated() ? a.minus(b.a) : null;
          case SUBTRACT -> difference(a, b);
          case MULTIPLY -> product(a, b);
          case DIVIDE -> a.is(0) ? ZERO : b.isConstant() ? a.times(1 / b.value) : null;
          // A rotor angle at rest is an atan2, so its sine and cosine need no trigonometry.
          case SIN -> a.op == Op.ATAN2 ? a.a.times(ONE.over(hypot(a.a, a.b))) : null;
          case COS -> a.op == Op.ATAN2 ? a.b.times(ONE.over(hypot(a.a, a.b))) : null;
          case WHEN, UNLESS -> branch(op, a, b);
          default -> null;
        };
    return simpler != null ? simpler : new Expr(op, 0, a, b);
  }

  private static @Nullable Expr branch(Op op, Expr test, Expr value) {
    if (test.isConstant() && !Double.isNaN(test.value)) {
      return (test.value > 0) == (op == Op.WHEN) ? value : ZERO;
    }
    return value.is(0) ? ZERO : null;
  }

  private static @Nullable Expr difference(Expr a, Expr b) {
    return b.is(0) ? a : a.is(0) ? b.negated() : b.isNegated() ? a.plus(b.a) : null;
  }

  /** Keeps a constant factor on the right and outermost, where it can merge with the next. */
  private static @Nullable Expr product(Expr a, Expr b) {
    if (a.isConstant()) {
      return b.times(a);
    }
    if (b.isConstant()) {
      return b.is(0) ? ZERO : b.is(1) ? a : a.isScaled() ? a.a.times(a.b.value * b.value) : null;
    }
    if (a.isNegated()) {
      return a.a.times(b).negated();
    }
    return b.isNegated() ? a.times(b.a).negated() : null;
  }
}
