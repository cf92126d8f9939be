package io.gridcert.verification.oscillations;

import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.simulation.Forcing;
import io.gridcert.verification.oscillations.SimulatedPmuGrid.InputKind;
import io.gridcert.verification.oscillations.SimulatedPmuGrid.InputPlace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** Forces a grid at random places and frequencies, and compares the named source with the true. */
final class SourceStudy {
  private static final int START_S = 30;
  private static final int LENGTH_S = 90;

  /**
   * One run.
   *
   * @param source the true one; empty for a load, and for a plant that is not measured
   */
  record SourceTrial(String what, String source, double hz, int startS, List<Oscillation> found) {
    List<String> named() {
      return found.stream().flatMap(each -> each.source().devices().stream()).toList();
    }

    boolean isRight() {
      return named().contains(source);
    }

    boolean isWrong() {
      return named().stream().anyMatch(name -> !name.equals(source));
    }

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%s at %.3f Hz: ", what, hz)
          + found.stream()
              .map(
                  each ->
                      String.format(
                          Locale.ROOT,
                          "%.3f Hz at %d s. %s",
                          each.hz(),
                          each.detectedSecond(),
                          each.source().sentence()))
              .toList();
    }

    /** One oscillation, at its frequency, and not before it began. */
    boolean isSeenOnce() {
      return found.size() == 1
          && Math.abs(found.get(0).hz() - hz) <= 0.02
          && found.get(0).detectedSecond() > startS;
    }
  }

  private SourceStudy() {}

  /** Half of the trials are at a mode's frequency. The largest swing is 15 to 80 MW or Mvar. */
  static SourceTrial forced(
      SimulatedPmuGrid grid, InputKind kind, double measuredShare, long seed) {
    var random = new SplittableRandom(seed);
    List<InputPlace> places = grid.places(kind);
    InputPlace place = places.get(random.nextInt(places.size()));
    List<Mode> modes = grid.swingModes();
    double hz =
        random.nextBoolean()
            ? modes.get(random.nextInt(Math.min(6, modes.size()))).hz()
            : 0.25 * Math.pow(10, random.nextDouble());
    DoubleUnaryOperator wave = new Forcing.ForcedWave(1, hz, START_S, Double.POSITIVE_INFINITY)::at;
    double size =
        random.nextDouble(15, 80) / grid.largestSwing(place, wave, START_S + 20, START_S + 30);
    List<String> measured = new ArrayList<>(grid.plantIds());
    Collections.shuffle(measured, new Random(random.nextLong()));
    measured = measured.subList(0, (int) Math.ceil(measuredShare * measured.size()));
    return new SourceTrial(
        "seed " + seed + ", " + kind + " " + place.device(),
        measured.contains(place.device()) ? place.device() : "",
        hz,
        START_S,
        grid.survey(seed, LENGTH_S, measured, Map.of(place, t -> size * wave.applyAsDouble(t)))
            .oscillations());
  }

  /** The loads' noise starts the swing. The run ends before it outgrows the linear model. */
  static SourceTrial unstable(SimulatedPmuGrid grid, String source, long seed) {
    Mode mode = grid.swingModes().get(0);
    int lengthS = (int) Math.min(600, 5.5 / mode.real());
    return new SourceTrial(
        "seed " + seed + ", " + source + " with " + mode.describe(),
        source,
        mode.hz(),
        0,
        grid.survey(seed, lengthS, grid.plantIds(), Map.of()).oscillations());
  }
}
