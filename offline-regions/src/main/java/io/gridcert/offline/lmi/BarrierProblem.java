package io.gridcert.offline.lmi;

import static io.gridcert.offline.lmi.Matrices.dot;
import static io.gridcert.offline.lmi.Matrices.plus;
import static io.gridcert.offline.lmi.Matrices.sandwich;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Damped Newton steps on a barrier over many inequalities that share P and a few scalars z.
 *
 * <pre>
 * minimise   weight·Σk (linear·zk + quadratic·zk²/2) + tr(MP) − log det P − Σj log det Sj
 * with       Sj = Sj(P) + Σk zk·Ekj
 * </pre>
 *
 * The scalars border the Newton system in P, and are found from its Schur complement.
 */
final class BarrierProblem {
  private static final int MOST_STEPS = 60;
  private static final double CENTRED = 1e-3;
  private static final double SHORTEST_STEP = 1e-9;

  private final List<Dissipation> blocks;
  private final List<ScalarUnknown> scalars;
  private final DMatrixRMaj traceWeight;
  private final SymmetricStepEquation system;

  /** An unknown number, with its matrix in each block and its cost. */
  record ScalarUnknown(List<DMatrixRMaj> matrices, double linear, double quadratic) {}

  /** A point, or a step. */
  static final class BarrierPoint {
    private final DMatrixRMaj p;
    private final double[] scalars;

    BarrierPoint(DMatrixRMaj p, double[] scalars) {
      this.p = p;
      this.scalars = scalars;
    }

    DMatrixRMaj p() {
      return p;
    }

    double[] scalars() {
      return scalars;
    }

    BarrierPoint moved(double length, BarrierPoint step) {
      double[] moved = new double[scalars.length];
      Arrays.setAll(moved, k -> scalars[k] + length * step.scalars[k]);
      return new BarrierPoint(plus(p, length, step.p), moved);
    }
  }

  private record BarrierStep(BarrierPoint step, double decrement) {}

  BarrierProblem(List<Dissipation> blocks, List<ScalarUnknown> scalars, double[] typical) {
    this.blocks = blocks;
    this.scalars = scalars;
    this.traceWeight = Matrices.inverseDiagonal(typical);
    this.system = new SymmetricStepEquation(typical.length);
  }

  /**
   * The summed size of the inequalities. At a centre the cost is within order/weight of its least.
   */
  int order() {
    return traceWeight.numRows + blocks.size() * (traceWeight.numRows + 2);
  }

  double cost(BarrierPoint at) {
    double cost = 0;
    for (int k = 0; k < scalars.size(); k++) {
      cost +=
          (scalars.get(k).linear + scalars.get(k).quadratic * at.scalars[k] / 2) * at.scalars[k];
    }
    return cost;
  }

  /** From a strictly feasible point toward the minimum. The result is strictly feasible too. */
  BarrierPoint centre(BarrierPoint start, double weight) {
    BarrierPoint at = start;
    double value = value(at, weight);
    for (int i = 0; i < MOST_STEPS && Double.isFinite(value); i++) {
      BarrierStep direction = direction(at, weight);
      if (direction == null || !(direction.decrement > CENTRED)) {
        break;
      }
      double length = 1;
      while (!(value(at.moved(length, direction.step), weight)
          < value - length * direction.decrement / 10)) {
        length /= 2;
        if (length < SHORTEST_STEP) {
          return at;
        }
      }
      at = at.moved(length, direction.step);
      value = value(at, weight);
    }
    return at;
  }

  private double value(BarrierPoint at, double weight) {
    double value = weight * cost(at) + dot(traceWeight, at.p) + barrier(at.p);
    for (int j = 0; j < blocks.size() && Double.isFinite(value); j++) {
      value += barrier(slack(at, j));
    }
    return value;
  }

  private @Nullable BarrierStep direction(BarrierPoint at, double weight) {
    int count = scalars.size();
    DMatrixRMaj pInverse = inverse(at.p);
    system.clear();
    system.add(pInverse, pInverse);
    // Minus the gradient in P and in z; the mixed second derivatives; and those in z alone.
    DMatrixRMaj downP = plus(pInverse, -1, traceWeight);
    var downZ = new DMatrixRMaj(count, 1);
    List<DMatrixRMaj> border = new ArrayList<>();
    var corner = new DMatrixRMaj(count, count);
    for (int k = 0; k < count; k++) {
      ScalarUnknown scalar = scalars.get(k);
      border.add(at.p.createLike());
      downZ.set(k, -weight * (scalar.linear + scalar.quadratic * at.scalars[k]));
      corner.set(k, k, weight * scalar.quadratic);
    }
    for (int j = 0; j < blocks.size(); j++) {
      Dissipation block = blocks.get(j);
      DMatrixRMaj y = inverse(slack(at, j));
      block.addCurvature(system, y, y);
      CommonOps_DDRM.subtractEquals(downP, block.adjoint(y));
      for (int k = 0; k < count; k++) {
        DMatrixRMaj yey = sandwich(y, matrix(k, j), y);
        downZ.add(k, 0, dot(y, matrix(k, j)));
        CommonOps_DDRM.subtractEquals(border.get(k), block.adjoint(yey));
        for (int l = 0; l < count; l++) {
          corner.add(k, l, dot(yey, matrix(l, j)));
        }
      }
    }
    UnaryOperator<DMatrixRMaj> solve = system.factorise();
    return solve == null ? null : eliminate(solve, border, corner, downP, downZ);
  }

  private static @Nullable BarrierStep eliminate(
      UnaryOperator<DMatrixRMaj> solve,
      List<DMatrixRMaj> border,
      DMatrixRMaj corner,
      DMatrixRMaj downP,
      DMatrixRMaj downZ) {
    DMatrixRMaj dp = solve.apply(downP);
    List<DMatrixRMaj> responses = border.stream().map(solve).toList();
    double[] reduced = new double[border.size()];
    for (int k = 0; k < reduced.length; k++) {
      reduced[k] = downZ.get(k) - dot(border.get(k), dp);
      for (int l = 0; l < reduced.length; l++) {
        corner.add(k, l, -dot(border.get(k), responses.get(l)));
      }
    }
    DenseCholesky schur = DenseCholesky.of(corner);
    if (schur == null) {
      return null;
    }
    double[] dz = schur.solve(reduced);
    double decrement = 0;
    for (int k = 0; k < dz.length; k++) {
      dp = plus(dp, -dz[k], responses.get(k));
      decrement += downZ.get(k) * dz[k];
    }
    return new BarrierStep(new BarrierPoint(dp, dz), decrement + dot(downP, dp));
  }

  private DMatrixRMaj slack(BarrierPoint at, int block) {
    DMatrixRMaj slack = blocks.get(block).slack(at.p);
    for (int k = 0; k < scalars.size(); k++) {
      CommonOps_DDRM.addEquals(slack, at.scalars[k], matrix(k, block));
    }
    return slack;
  }

  private DMatrixRMaj matrix(int scalar, int block) {
    return scalars.get(scalar).matrices.get(block);
  }

  private static double barrier(DMatrixRMaj matrix) {
    DenseCholesky factor = DenseCholesky.of(matrix);
    return factor == null ? Double.POSITIVE_INFINITY : -factor.logDeterminant();
  }

  private static DMatrixRMaj inverse(DMatrixRMaj positiveDefinite) {
    return Objects.requireNonNull(DenseCholesky.of(positiveDefinite)).inverse();
  }
}
