package io.gridcert.offline.lmi;

import io.gridcert.core.model.Linearisation;
import io.gridcert.offline.lmi.BarrierProblem.BarrierPoint;
import io.gridcert.offline.lmi.BarrierProblem.ScalarUnknown;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The paper's sampled robust LMI: one P that satisfies the inequality at every sample. It is linear
 * in P, σ and ρ together, so the least index is a convex problem.
 */
public final class RobustLmi {
  /** The search for an index ends within this share of the least norm's square. */
  private static final double GAP = 2e-3;

  private static final double TIGHTENING = 4;
  private static final int MOST_ROUNDS = 60;

  private final List<Linearisation> samples;
  private final double[] typical;

  /**
   * A matrix, and an index that it satisfies at every sample. The product σρ may be of any size.
   */
  public record Result(DMatrixRMaj p, double sigma, double rho) {}

  /** {@code typical} is the expected diagonal of P: see {@link Balancing}. */
  public RobustLmi(List<Linearisation> samples, double[] typical) {
    this.samples = samples;
    this.typical = typical.clone();
  }

  /**
   * A matrix for this index, if there is one. Each slack is raised by τ times a fixed positive
   * diagonal, and τ is driven below zero.
   */
  public Optional<Result> feasible(double sigma, double rho) {
    List<Dissipation> blocks = blocks(sigma, rho);
    DMatrixRMaj p = CommonOps_DDRM.diag(typical);
    var raise =
        new ScalarUnknown(
            blocks.stream().map(block -> block.dominatingDiagonal(typical)).toList(), 1, 0);
    var problem = new BarrierProblem(blocks, List.of(raise), typical);
    var at = new BarrierPoint(p, new double[] {2});
    double weight = problem.order();
    for (int round = 0; round < MOST_ROUNDS; round++, weight *= TIGHTENING) {
      at = problem.centre(at, weight);
      double tau = at.scalars()[0];
      if (tau < 0) {
        var plain = new BarrierProblem(blocks, List.of(), typical);
        return Optional.of(
            new Result(plain.centre(new BarrierPoint(at.p(), new double[0]), 0).p(), sigma, rho));
      }
      // On the central path τ is within order/weight of its least; the factor allows for the trace
      // term.
      if (weight * tau > 100.0 * problem.order()) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * From a feasible start, the least (σ·sigmaScale)² + (ρ/sigmaScale)². If the start has ρ = 0, it
   * stays 0.
   */
  public Result leastNorm(Result start, double sigmaScale) {
    boolean withRho = start.rho != 0;
    var sigma = new ScalarUnknown(supplies(1, 0), 0, sigmaScale * sigmaScale);
    var rho = new ScalarUnknown(supplies(0, 1), 0, 1 / (sigmaScale * sigmaScale));
    var problem =
        new BarrierProblem(blocks(0, 0), withRho ? List.of(sigma, rho) : List.of(sigma), typical);
    var at =
        new BarrierPoint(
            start.p, withRho ? new double[] {start.sigma, start.rho} : new double[] {start.sigma});
    double weight = 1 / problem.cost(at);
    for (int round = 0;
        round < MOST_ROUNDS && GAP * weight * problem.cost(at) < problem.order();
        round++) {
      weight *= TIGHTENING;
      at = problem.centre(at, weight);
    }
    return new Result(at.p(), at.scalars()[0], withRho ? at.scalars()[1] : 0);
  }

  private List<Dissipation> blocks(double sigma, double rho) {
    return samples.stream().map(system -> new Dissipation(system, sigma, rho)).toList();
  }

  private List<DMatrixRMaj> supplies(double sigma, double rho) {
    return samples.stream().map(system -> Dissipation.supply(system, 0, sigma, rho)).toList();
  }
}
