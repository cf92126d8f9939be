package io.gridcert.stream.signal;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.messaging.certificates.BundleShare;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * All that a verdict needs to know of a bundle.
 *
 * @param devices how many the whole bundle has
 * @param unmet the details of the network conditions that do not hold, worst first
 * @param proposed with simplified and simplifications, of one share of the devices or of several
 */
public record Premises(
    String bundleHash,
    String grid,
    int devices,
    GridFacts.Outcome network,
    List<String> unmet,
    List<String> gridAssumptions,
    Roll proposed,
    Roll simplified,
    List<String> simplifications) {

  private static final int MOST_SIMPLIFICATIONS = 10;

  public static Premises of(BundleShare bundle) {
    return new Premises(
        bundle.hash(),
        bundle.grid().name(),
        bundle.deviceIds().size(),
        bundle.grid().outcome(),
        unmet(bundle.grid()),
        bundle.grid().assumptions(),
        roll(bundle, Certificate::restsOnProposedController),
        roll(bundle, each -> !each.device().simplified().isEmpty()),
        bundle.certificates().stream()
            .map(Certificate::device)
            .filter(device -> !device.simplified().isEmpty())
            .limit(MOST_SIMPLIFICATIONS)
            .map(device -> device.id() + " is simplified: " + String.join(" ", device.simplified()))
            .toList());
  }

  /** With the devices of another share of the same bundle. */
  public Premises plus(Premises other) {
    return new Premises(
        bundleHash,
        grid,
        devices,
        network,
        unmet,
        gridAssumptions,
        proposed.plus(other.proposed),
        simplified.plus(other.simplified),
        Stream.concat(simplifications.stream(), other.simplifications.stream())
            .sorted()
            .limit(MOST_SIMPLIFICATIONS)
            .toList());
  }

  /** With the network's conditions as they were tested again. */
  @Internal
  public Premises retested(GridFacts facts) {
    return new Premises(
        bundleHash,
        grid,
        devices,
        facts.outcome(),
        unmet(facts),
        facts.assumptions(),
        proposed,
        simplified,
        simplifications);
  }

  /** What keeps a verdict from speaking of the grid as built, a sentence each. */
  public List<String> conditions() {
    List<String> conditions = new ArrayList<>();
    if (proposed.count() > 0) {
      conditions.add(
          "Controllers that are only proposed are taken as installed and in service: %s."
              .formatted(proposed.inWords()));
    }
    if (simplified.count() > 0) {
      conditions.add(
          "Simplified models are taken to stand for their devices: %s."
              .formatted(simplified.inWords()));
    }
    return conditions;
  }

  public List<String> assumptions() {
    return Stream.of(conditions(), simplifications, gridAssumptions, Bundle.LIMITS)
        .flatMap(List::stream)
        .toList();
  }

  private static Roll roll(BundleShare bundle, Predicate<Certificate> test) {
    return Roll.of(
        bundle.certificates().stream().filter(test).map(each -> each.device().id()).toList());
  }

  private static List<String> unmet(GridFacts grid) {
    if (grid.conditions().isEmpty()) {
      return List.of("The network's conditions were not tested.");
    }
    return grid.conditions().stream()
        .filter(condition -> condition.outcome() != GridFacts.Outcome.HOLDS)
        .sorted((a, b) -> b.outcome().compareTo(a.outcome()))
        .map(GridFacts.Condition::detail)
        .toList();
  }
}
