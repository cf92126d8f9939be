package io.gridcert.core.complex;

import io.gridcert.core.api.Internal;

/** A complex number: an impedance, a phasor's value or a pole. */
@Internal
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);

  public static Complex polar(double magnitude, double angleRad) {
    return new Complex(magnitude * Math.cos(angleRad), magnitude * Math.sin(angleRad));
  }

  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  public Complex over(Complex divisor) {
    double size = divisor.magnitude();
    return times(divisor.conjugate().times(1 / size)).times(1 / size);
  }

  public Complex conjugate() {
    return new Complex(re, -im);
  }

  /** Math.hypot is slow, so it serves only where the squares overflow. */
  public double magnitude() {
    double plain = Math.sqrt(re * re + im * im);
    return Double.isInfinite(plain) ? Math.hypot(re, im) : plain;
  }

  public Complex exp() {
    return polar(Math.exp(re), im);
  }

  /** The logarithm whose imaginary part is within ±π. */
  public Complex log() {
    return new Complex(Math.log(magnitude()), angleRad());
  }

  public double angleRad() {
    return Math.atan2(im, re);
  }
}
