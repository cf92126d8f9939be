package io.gridcert.core.bundle;

import io.gridcert.core.api.Internal;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a bundle knows of the grid as a whole.
 *
 * @param assumptions what the conditions rest on, a sentence each
 * @param network null if the grid file names none
 * @param lowDampingRatio the level of the LOW_DAMPING alarm; null for the default
 */
public record GridFacts(
    String name,
    double baseMva,
    double frequencyHz,
    List<Condition> conditions,
    List<String> assumptions,
    @Nullable NetworkModel network,
    @Nullable Double lowDampingRatio) {

  /** From best to worst. Only HOLDS allows a certified grid. */
  public enum Outcome {
    HOLDS,
    UNTESTED,
    FAILS
  }

  /** One thing that the theorem needs of the network, with a sentence on what was found. */
  public record Condition(String name, Outcome outcome, String detail) {}

  public GridFacts {
    conditions = List.copyOf(conditions);
    assumptions = List.copyOf(assumptions);
  }

  /** A grid whose devices can be judged, and which is never certified itself. */
  public static GridFacts withoutNetwork(String name, double baseMva, double frequencyHz) {
    var untested =
        new Condition(
            "network",
            Outcome.UNTESTED,
            "The grid file names no network, so its conditions are not tested.");
    return new GridFacts(name, baseMva, frequencyHz, List.of(untested), List.of(), null, null);
  }

  /** These facts with only what the first release can read of the network. */
  @Internal
  public GridFacts inFormatVersion1() {
    return network == null
        ? this
        : new GridFacts(
            name,
            baseMva,
            frequencyHz,
            conditions,
            assumptions,
            network.inFormatVersion1(),
            lowDampingRatio);
  }

  /** The worst outcome. With no conditions at all, nothing was tested. */
  public Outcome outcome() {
    return conditions.stream()
        .map(Condition::outcome)
        .max(Comparator.naturalOrder())
        .orElse(Outcome.UNTESTED);
  }
}
