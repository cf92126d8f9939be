package io.gridcert.core.damping;

import static io.gridcert.core.damping.PowerRecord.RATE;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.damping.PowerRecord.SingularParts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;

/**
 * The modes in the free swing after an event, by the matrix pencil. Each run of samples is a sum of
 * (1, z, z², …) over the poles z. So are the leading right singular vectors V of a matrix of such
 * runs, and the poles are the eigenvalues of the map from V without its last row to V without its
 * first.
 */
final class RingDownModes {
  static final int BEFORE_S = 12;
  static final int AFTER_S = 24;

  private static final int RUN = 7 * RATE;
  private static final int MOST_CHANNELS = 4;
  private static final int MOST_ORDER = 16;
  private static final double LEAST_SHARE_OF_ENERGY = 0.03;

  /** The event itself, and the filters' memory of it, are no free swing. */
  private static final int SETTLING = 2 * RATE;

  private RingDownModes() {}

  /** The event is in the second after the record's first {@link #BEFORE_S}. */
  static List<MeasuredMode> of(PowerRecord record) {
    DMatrixRMaj channels = record.principalComponents(MOST_CHANNELS, false);
    int event = BEFORE_S * RATE;
    int start = event + SETTLING;
    DMatrixRMaj quiet = runs(channels, 0, event - RATE);
    double noise = SingularParts.of(quiet).values()[0] / Math.sqrt(quiet.numRows);
    List<List<SampledPole>> fits = new ArrayList<>();
    for (int extra : new int[] {2, 4}) {
      for (int later = 0; later <= RATE; later += RATE) {
        fits.add(poles(runs(channels, start + later, record.length()), noise, extra));
      }
    }
    List<SampledPole> poles = fits.get(0);
    if (poles.isEmpty()) {
      return List.of();
    }
    double[][] energy = energies(record, start, poles);
    double total = Arrays.stream(energy).flatMapToDouble(Arrays::stream).sum();
    double ambientPower =
        Arrays.stream(record.mw())
                .flatMapToDouble(own -> Arrays.stream(own, 0, event - RATE))
                .map(x -> x * x)
                .sum()
            / (event - RATE);
    List<MeasuredMode> modes = new ArrayList<>();
    for (int k = 0; k < poles.size(); k++) {
      SampledPole pole = poles.get(k);
      List<SampledPole> twins = pole.twins(fits);
      double own = Arrays.stream(energy[k]).sum();
      if (pole.isSwing() && twins.size() == fits.size() && own >= LEAST_SHARE_OF_ENERGY * total) {
        DoubleSummaryStatistics damping =
            twins.stream().mapToDouble(SampledPole::damping).summaryStatistics();
        // It says as much as ambient data with the same energy would: var σ = σ/T.
        double worthS = own / RATE / ambientPower;
        double error =
            2.5 * Math.sqrt(Math.abs(pole.decayPerS()) / worthS) / pole.radPerS()
                + (damping.getMax() - damping.getMin())
                + 0.05 * Math.abs(pole.damping())
                + 0.002;
        if (error <= MeasuredMode.MOST_ERROR) {
          modes.add(
              new MeasuredMode(
                  twins.stream().mapToDouble(SampledPole::hz).average().orElseThrow(),
                  damping.getAverage(),
                  error,
                  MeasuredMode.leading(
                      record.devices(), Arrays.stream(energy[k]).map(Math::sqrt).toArray()),
                  MeasuredMode.ModeEvidence.RING_DOWN,
                  record.untilSecond()));
        }
      }
    }
    return modes;
  }

  private static List<SampledPole> poles(DMatrixRMaj runs, double noise, int extra) {
    SingularParts parts = SingularParts.of(runs);
    double floor = Math.max(noise * Math.sqrt(runs.numRows), 0.005 * parts.values()[0]);
    long clear = Arrays.stream(parts.values()).filter(value -> value > floor).count();
    SimpleMatrix v = SimpleMatrix.wrap(parts.leading((int) Math.min(MOST_ORDER, clear + extra)));
    return SampledPole.of(v.rows(0, RUN - 1).pseudoInverse().mult(v.rows(1, RUN)).getDDRM());
  }

  /** By pole and device, the sum of squares of the pole's part in a least-squares fit. */
  private static double[][] energies(PowerRecord record, int start, List<SampledPole> poles) {
    int length = record.length() - start;
    var waves = new SimpleMatrix(length, 2 * poles.size());
    var data = new SimpleMatrix(length, record.mw().length);
    for (int t = 0; t < length; t++) {
      for (int k = 0; k < poles.size(); k++) {
        Complex z = poles.get(k).z();
        Complex wave =
            Complex.polar(
                Math.pow(z.magnitude(), z.magnitude() > 1 ? t - length : t), t * z.angleRad());
        waves.set(t, 2 * k, wave.re());
        waves.set(t, 2 * k + 1, wave.im());
      }
      for (int device = 0; device < record.mw().length; device++) {
        data.set(t, device, record.mw()[device][start + t]);
      }
    }
    SimpleMatrix sizes = waves.pseudoInverse().mult(data);
    double[][] energy = new double[poles.size()][record.mw().length];
    for (int k = 0; k < poles.size(); k++) {
      SimpleMatrix part = waves.cols(2 * k, 2 * k + 2).mult(sizes.rows(2 * k, 2 * k + 2));
      Arrays.setAll(energy[k], device -> Math.pow(part.getColumn(device).normF(), 2));
    }
    return energy;
  }

  private static DMatrixRMaj runs(DMatrixRMaj channels, int from, int to) {
    int each = to - from - RUN + 1;
    var runs = new DMatrixRMaj(each * channels.numCols, RUN);
    for (int row = 0; row < runs.numRows; row++) {
      for (int lag = 0; lag < RUN; lag++) {
        runs.set(row, lag, channels.get(from + row % each + lag, row / each));
      }
    }
    return runs;
  }
}
