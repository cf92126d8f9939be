package io.gridcert.ingest.comtrade;

import io.gridcert.ingest.signal.Phasor;
import java.util.Arrays;

/**
 * The fundamental of one cycle of every waveform.
 *
 * <p>It fits x ≈ a·cos θ + b·sin θ + d by least squares, and the RMS phasor is (a − jb)/√2. With a
 * whole number of evenly spaced samples in the cycle, the normal equations are diagonal and this is
 * the DFT. Recorders often have no such number, and then the plain DFT leaks.
 */
final class CyclePhasorFit {
  private final double[] x;
  private final double[] xCos;
  private final double[] xSin;
  private int count;
  private double cos;
  private double sin;
  private double cosCos;
  private double cosSin;

  CyclePhasorFit(int waveforms) {
    x = new double[waveforms];
    xCos = new double[waveforms];
    xSin = new double[waveforms];
  }

  int count() {
    return count;
  }

  void clear() {
    Arrays.fill(x, 0);
    Arrays.fill(xCos, 0);
    Arrays.fill(xSin, 0);
    count = 0;
    cos = 0;
    sin = 0;
    cosCos = 0;
    cosSin = 0;
  }

  void add(double radians, double[] values) {
    double c = Math.cos(radians);
    double s = Math.sin(radians);
    count++;
    cos += c;
    sin += s;
    cosCos += c * c;
    cosSin += c * s;
    for (int i = 0; i < x.length; i++) {
      x[i] += values[i];
      xCos[i] += values[i] * c;
      xSin[i] += values[i] * s;
    }
  }

  /** Taking the means out removes d, and leaves two equations. */
  Phasor phasor(int waveform) {
    double cc = cosCos - cos * cos / count;
    double ss = count - cosCos - sin * sin / count;
    double cs = cosSin - cos * sin / count;
    double xc = xCos[waveform] - x[waveform] * cos / count;
    double xs = xSin[waveform] - x[waveform] * sin / count;
    double divisor = Math.sqrt(2) * (cc * ss - cs * cs);
    return new Phasor((xc * ss - xs * cs) / divisor, -(xs * cc - xc * cs) / divisor);
  }
}
