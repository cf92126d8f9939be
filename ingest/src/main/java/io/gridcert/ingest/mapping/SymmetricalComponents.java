package io.gridcert.ingest.mapping;

import io.gridcert.ingest.signal.Phasor;
import io.gridcert.ingest.signal.Scan;
import java.util.List;
import java.util.function.Function;

/**
 * Symmetrical components. With a = 1∠120°, the positive sequence is (A + a·B + a²·C)/3, and the
 * negative (A + a²·B + a·C)/3.
 */
record SymmetricalComponents(Phasor positive, double negativeMagnitude) {
  private static final Phasor A = Phasor.polar(1, 2 * Math.PI / 3);
  private static final Phasor A2 = A.conjugate();

  /** One phasor is taken to be the positive sequence. */
  static SymmetricalComponents of(List<Function<Scan, Phasor>> phases, Scan scan) {
    Phasor a = phases.get(0).apply(scan);
    if (phases.size() == 1) {
      return new SymmetricalComponents(a, 0);
    }
    Phasor b = phases.get(1).apply(scan);
    Phasor c = phases.get(2).apply(scan);
    return new SymmetricalComponents(
        a.plus(b.times(A)).plus(c.times(A2)).times(1.0 / 3),
        a.plus(b.times(A2)).plus(c.times(A)).magnitude() / 3);
  }
}
