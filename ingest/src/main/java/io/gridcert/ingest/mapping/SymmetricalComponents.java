package io.gridcert.ingest.mapping;

import io.gridcert.ingest.signal.Phasor;
import io.gridcert.ingest.signal.Scan;
import java.util.List;
import java.util.function.Function;

/**
 * Symmetrical components. With a = 1∠120°, the positive sequence is (A + a·B + a²·C)/3, the
 * negative (A + a²·B + a·C)/3, and the zero (A + B + C)/3.
 *
 * @param phases A, B and C, or the positive sequence alone
 */
record SymmetricalComponents(
    List<Phasor> phases, Phasor positive, double negativeMagnitude, double zeroMagnitude) {
  private static final Phasor A = Phasor.polar(1, 2 * Math.PI / 3);
  private static final Phasor A2 = A.conjugate();

  /** One phasor is taken to be the positive sequence. */
  static SymmetricalComponents of(List<Function<Scan, Phasor>> phases, Scan scan) {
    Phasor a = phases.get(0).apply(scan);
    return phases.size() == 1
        ? new SymmetricalComponents(List.of(a), a, 0, 0)
        : of(a, phases.get(1).apply(scan), phases.get(2).apply(scan));
  }

  static SymmetricalComponents of(Phasor a, Phasor b, Phasor c) {
    return new SymmetricalComponents(
        List.of(a, b, c),
        a.plus(b.times(A)).plus(c.times(A2)).times(1.0 / 3),
        a.plus(b.times(A2)).plus(c.times(A)).magnitude() / 3,
        a.plus(b).plus(c).magnitude() / 3);
  }
}
