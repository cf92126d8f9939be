package io.gridcert.verification.oscillations;

import io.gridcert.core.damping.MeasuredMode;
import io.gridcert.core.damping.RecordingSurvey;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.simulation.Forcing;
import io.gridcert.verification.oscillations.SimulatedPmuGrid.InputKind;
import io.gridcert.verification.oscillations.SimulatedPmuGrid.InputPlace;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Compares measured modes with the eigenvalues of the grid that made the samples. */
final class DampingStudy {
  static final int AMBIENT_S = 600;

  /**
   * One run.
   *
   * @param measured the mode nearest to the truth in frequency; null if there is none
   * @param tooLow whether some mode's whole interval lies a point under the grid's least damping
   */
  record DampingTrial(
      String what, Mode truth, @Nullable MeasuredMode measured, boolean tooLow, int oscillations) {
    boolean isClose() {
      return measured != null
          && Math.abs(measured.hz() - truth.hz()) <= 0.02
          && Math.abs(measured.damping() - truth.damping()) <= 0.02;
    }

    boolean isCovered() {
      return measured != null
          && Math.abs(measured.damping() - truth.damping()) <= measured.dampingError();
    }
  }

  private DampingStudy() {}

  /** The least damped mode. */
  static DampingTrial ambient(SimulatedPmuGrid grid, long seed) {
    return leastDamped(
        "seed " + seed, grid, grid.survey(seed, AMBIENT_S, grid.plantIds(), Map.of()));
  }

  /** The same, with a governor forced by 2 to 40 MW, from the start or from a later time. */
  static DampingTrial besideForcing(SimulatedPmuGrid grid, long seed) {
    var random = new SplittableRandom(seed);
    List<InputPlace> places = grid.places(InputKind.GOVERNOR);
    InputPlace place = places.get(random.nextInt(places.size()));
    double hz = random.nextDouble(0.3, 1.5);
    double size =
        2
            * Math.pow(20, random.nextDouble())
            / grid.largestSwing(place, t -> Math.sin(2 * Math.PI * hz * t), 20, 30);
    var wave =
        new Forcing.ForcedWave(
            size, hz, random.nextBoolean() ? 0 : random.nextInt(400), Double.POSITIVE_INFINITY);
    return leastDamped(
        "seed " + seed + ", " + wave,
        grid,
        grid.survey(seed, AMBIENT_S, grid.plantIds(), Map.of(place, wave::at)));
  }

  /** A governor's set-point steps for half a second, at 40 s. The best known mode is compared. */
  static DampingTrial ringDown(SimulatedPmuGrid grid, long seed) {
    var random = new SplittableRandom(seed);
    List<InputPlace> places = grid.places(InputKind.GOVERNOR);
    InputPlace place = places.get(random.nextInt(places.size()));
    DoubleUnaryOperator pulse = t -> t >= 40.3 && t < 40.8 ? 1 : 0;
    double size = random.nextDouble(60, 200) / grid.largestSwing(place, pulse, 42, 50);
    RecordingSurvey survey =
        grid.survey(seed, 90, grid.plantIds(), Map.of(place, t -> size * pulse.applyAsDouble(t)));
    List<MeasuredMode> modes = survey.modes();
    MeasuredMode best =
        modes.stream().min(Comparator.comparingDouble(MeasuredMode::dampingError)).orElse(null);
    Mode truth =
        Collections.min(
            grid.swingModes(),
            Comparator.comparingDouble(mode -> best == null ? 0 : Math.abs(mode.hz() - best.hz())));
    return new DampingTrial(
        "seed " + seed, truth, best, isTooLow(grid, modes), survey.oscillations().size());
  }

  private static boolean isTooLow(SimulatedPmuGrid grid, List<MeasuredMode> modes) {
    double least = grid.swingModes().get(0).damping();
    return modes.stream().anyMatch(mode -> mode.damping() + mode.dampingError() < least - 0.01);
  }

  private static DampingTrial leastDamped(
      String what, SimulatedPmuGrid grid, RecordingSurvey survey) {
    Mode truth = grid.swingModes().get(0);
    List<MeasuredMode> modes = survey.modes();
    return new DampingTrial(
        what,
        truth,
        modes.stream()
            .min(Comparator.comparingDouble(mode -> Math.abs(mode.hz() - truth.hz())))
            .orElse(null),
        isTooLow(grid, modes),
        survey.oscillations().size());
  }
}
