package io.gridcert.ingest.signal;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;

/** A measured RMS value, which may be missing. Its arithmetic is that of {@link Complex}. */
public record Phasor(double re, double im) {
  public static final Phasor MISSING = new Phasor(Double.NaN, Double.NaN);

  @Internal
  public static Phasor of(Complex value) {
    return new Phasor(value.re(), value.im());
  }

  public static Phasor polar(double magnitude, double radians) {
    return of(Complex.polar(magnitude, radians));
  }

  @Internal
  public Complex value() {
    return new Complex(re, im);
  }

  public double magnitude() {
    return value().magnitude();
  }

  public double radians() {
    return value().angleRad();
  }

  public Phasor plus(Phasor other) {
    return of(value().plus(other.value()));
  }

  public Phasor times(Phasor other) {
    return of(value().times(other.value()));
  }

  public Phasor times(double factor) {
    return of(value().times(factor));
  }

  public Phasor conjugate() {
    return of(value().conjugate());
  }
}
