package io.gridcert.core.symbolic;

/** A complex expression. */
public record Phasor(Expr re, Expr im) {
  public static Phasor polar(Expr magnitude, Expr angleRad) {
    return new Phasor(magnitude.times(angleRad.cos()), magnitude.times(angleRad.sin()));
  }

  public static Phasor of(double re, double im) {
    return new Phasor(Expr.of(re), Expr.of(im));
  }

  public Phasor plus(Phasor other) {
    return new Phasor(re.plus(other.re), im.plus(other.im));
  }

  public Phasor minus(Phasor other) {
    return new Phasor(re.minus(other.re), im.minus(other.im));
  }

  public Phasor times(Phasor other) {
    return new Phasor(
        re.times(other.re).minus(im.times(other.im)), re.times(other.im).plus(im.times(other.re)));
  }

  public Phasor times(Expr factor) {
    return new Phasor(re.times(factor), im.times(factor));
  }

  public Phasor negated() {
    return new Phasor(re.negated(), im.negated());
  }

  public Phasor conjugate() {
    return new Phasor(re, im.negated());
  }

  /** This times e^(j·angle). */
  public Phasor turnedBy(Expr angleRad) {
    return times(polar(Expr.ONE, angleRad));
  }

  /** This times e^(−j·angle): the same phasor, seen from a frame at that angle. */
  public Phasor seenFrom(Expr angleRad) {
    return times(polar(Expr.ONE, angleRad).conjugate());
  }

  public Expr magnitude() {
    return Expr.hypot(re, im);
  }

  public Expr angleRad() {
    return Expr.atan2(im, re);
  }
}
