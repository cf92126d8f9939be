package io.gridcert.ingest.signal;

/** A complex RMS value. */
public record Phasor(double re, double im) {
  public static final Phasor MISSING = new Phasor(Double.NaN, Double.NaN);

  public static Phasor polar(double magnitude, double radians) {
    return new Phasor(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
  }

  public double magnitude() {
    return Math.sqrt(re * re + im * im);
  }

  public double radians() {
    return Math.atan2(im, re);
  }

  public Phasor plus(Phasor other) {
    return new Phasor(re + other.re, im + other.im);
  }

  public Phasor times(Phasor other) {
    return new Phasor(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  public Phasor times(double factor) {
    return new Phasor(re * factor, im * factor);
  }

  public Phasor conjugate() {
    return new Phasor(re, -im);
  }
}
