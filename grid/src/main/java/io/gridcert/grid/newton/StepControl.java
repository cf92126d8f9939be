package io.gridcert.grid.newton;

import io.gridcert.core.api.Internal;

/** How far a {@link NewtonSolver} steps, and when it stops. */
@Internal
public interface StepControl {
  /**
   * Measures progress by the next correction, which no scaling of a row can distort. It suits
   * equations in mixed units, such as those of devices.
   */
  StepControl BY_CORRECTION =
      new StepControl() {
        private static final Limits LIMITS = new Limits(80, 80, 6, 1e-9, 1e-7, 0.2);

        @Override
        public Limits limits() {
          return LIMITS;
        }

        @Override
        public boolean accepts(double[] before, double[] after, double contraction, double length) {
          return contraction < 1 - length / 4;
        }
      };

  /**
   * Each of the three thresholds is switched off by a value of 0.
   *
   * @param steps the most that are taken; trials counts those that are refused too
   * @param halvings the most of one step
   * @param tolerance a correction under this is the last
   * @param noise a correction under this can fail only by rounding, so its start is a root
   * @param fastContraction the factors are kept while each correction shrinks by this factor
   */
  @Internal
  record Limits(
      int steps,
      int trials,
      int halvings,
      double tolerance,
      double noise,
      double fastContraction) {}

  Limits limits();

  /**
   * Whether to take a step.
   *
   * @param before the residual at its start, as after is at its end
   * @param contraction the size of the next correction over that of this one
   * @param length the fraction of the correction that the step covers
   */
  boolean accepts(double[] before, double[] after, double contraction, double length);

  /** Whether the residual alone shows this to be a root. */
  default boolean isRoot(double[] w) {
    return false;
  }

  /** The largest fraction of a correction that may be subtracted from w at once. */
  default double longestStep(double[] w, double[] correction) {
    return 1;
  }
}
