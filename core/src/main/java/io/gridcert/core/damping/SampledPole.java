package io.gridcert.core.damping;

import io.gridcert.core.complex.Complex;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** An eigenvalue z = e^(λ·Δt) of a step of {@link PowerRecord#RATE}. */
record SampledPole(Complex z) {
  /** The real ones, and the upper of each pair. None if they do not converge. */
  static List<SampledPole> of(DMatrixRMaj step) {
    var eigen = DecompositionFactory_DDRM.eig(step.numRows, false, false);
    if (MatrixFeatures_DDRM.hasUncountable(step) || !eigen.decompose(step.copy())) {
      return List.of();
    }
    return IntStream.range(0, step.numRows)
        .mapToObj(eigen::getEigenvalue)
        .filter(value -> value.imaginary >= 0)
        .map(value -> new SampledPole(new Complex(value.real, value.imaginary)))
        .toList();
  }

  double decayPerS() {
    return -Math.log(z.magnitude()) * PowerRecord.RATE;
  }

  double radPerS() {
    return z.angleRad() * PowerRecord.RATE;
  }

  double hz() {
    return radPerS() / (2 * Math.PI);
  }

  double damping() {
    return decayPerS() / Math.hypot(decayPerS(), radPerS());
  }

  boolean isSwing() {
    return hz() >= MeasuredMode.LOWEST_HZ
        && hz() <= MeasuredMode.HIGHEST_HZ
        && damping() <= MeasuredMode.MOST_DAMPING;
  }

  /** The nearest pole of each other fit, where it has one that could be the same mode. */
  List<SampledPole> twins(List<List<SampledPole>> fits) {
    double reach = 0.1 + 0.35 * Math.abs(decayPerS());
    return fits.stream()
        .flatMap(fit -> fit.stream().min(Comparator.comparingDouble(this::distance)).stream())
        .filter(other -> distance(other) <= reach)
        .toList();
  }

  private double distance(SampledPole other) {
    return Math.hypot(decayPerS() - other.decayPerS(), radPerS() - other.radPerS());
  }
}
