package io.gridcert.grid.snapshot;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.bundle.NetworkModel.Bus;
import io.gridcert.core.snapshot.SolvedCase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A snapshot's topology beside the bundle's. Branches are compared by the buses that they join,
 * since a bundle of format version 1 has no circuit ids. A transformer's star point is numbered by
 * the reader, so its legs are left out.
 */
final class TopologyComparison {
  /** Switching and new plant change far less than this, and another network far more. */
  private static final double MOST_DIFFERENT = 0.2;

  private static final double SAME_WITHIN = 0.1;

  private final NetworkModel bundle;
  private final double baseRatio;
  private final SolvedCase snapshot;
  private final List<Branch> closedInBundle;
  private final List<Branch> closedNow;
  private final List<Branch> outNow;

  private record BusPair(int low, int high) {
    static BusPair of(Branch branch) {
      return new BusPair(
          Math.min(branch.from(), branch.to()), Math.max(branch.from(), branch.to()));
    }
  }

  TopologyComparison(NetworkModel bundle, double baseMva, SolvedCase snapshot) {
    this.baseRatio = baseMva / snapshot.baseMva();
    this.bundle = bundle;
    this.snapshot = snapshot;
    closedInBundle = withoutStarLegs(bundle);
    closedNow = withoutStarLegs(snapshot.network());
    outNow =
        Stream.concat(snapshot.network().openBranches().stream(), snapshot.deadBranches().stream())
            .toList();
  }

  /** Why the snapshot is of another network, if it is. */
  Optional<String> difference() {
    Set<BusPair> known = pairs(closedInBundle, bundle.openBranches());
    Set<BusPair> named = pairs(closedNow, outNow);
    long missing = closedInBundle.stream().filter(one -> !named.contains(BusPair.of(one))).count();
    long added = closedNow.stream().filter(one -> !known.contains(BusPair.of(one))).count();
    if (isMany(missing, closedInBundle.size())) {
      return Optional.of(
          "it lacks %d of the grid's %d branches".formatted(missing, closedInBundle.size()));
    }
    if (isMany(added, closedNow.size())) {
      return Optional.of("the grid lacks %d of its %d branches".formatted(added, closedNow.size()));
    }
    // Two cases of one textbook system can share their bus numbers, and little else.
    Map<BusPair, List<Branch>> before = byPair(closedInBundle);
    long unlike =
        closedNow.stream()
            .filter(
                one ->
                    before.getOrDefault(BusPair.of(one), List.of()).stream()
                        .allMatch(old -> differ(Math.abs(old.x()), baseRatio * Math.abs(one.x()))))
            .count();
    if (unlike > 1 && 2 * unlike > closedNow.size()) {
      return Optional.of(
          "%d of its %d branches have other reactances than the grid's"
              .formatted(unlike, closedNow.size()));
    }
    Map<Integer, Double> kv = new HashMap<>();
    bundle.buses().stream()
        .filter(bus -> !isStar(bus))
        .forEach(bus -> kv.put(bus.number(), bus.baseKv()));
    long rerated =
        snapshot.network().buses().stream()
            .filter(bus -> !isStar(bus) && differ(bus.baseKv(), kv.getOrDefault(bus.number(), 0.0)))
            .count();
    return isMany(rerated, kv.size())
        ? Optional.of(
            "%d of the grid's %d buses have another base voltage in it"
                .formatted(rerated, kv.size()))
        : Optional.empty();
  }

  /** Those that the bundle has closed, and the snapshot has open, dead or not at all. */
  List<Branch> opened() {
    Map<BusPair, List<Branch>> closed = byPair(closedNow);
    Map<BusPair, List<Branch>> out = byPair(outNow);
    List<Branch> opened = new ArrayList<>();
    byPair(closedInBundle)
        .forEach(
            (pair, before) -> {
              List<Branch> now = closed.getOrDefault(pair, List.of());
              Set<String> stillClosed = now.stream().map(Branch::id).collect(Collectors.toSet());
              Stream.of(
                      out.getOrDefault(pair, List.of()).stream()
                          .sorted(
                              Comparator.comparing(
                                  one ->
                                      before.stream().noneMatch(old -> old.id().equals(one.id())))),
                      before.stream()
                          .sorted(Comparator.comparing(one -> stillClosed.contains(one.id()))))
                  .flatMap(Function.identity())
                  .limit(Math.max(0, before.size() - now.size()))
                  .forEach(opened::add);
            });
    return opened;
  }

  /** All that are out of service, with those of {@link #opened} first. */
  List<Branch> open() {
    return Stream.concat(opened().stream(), outNow.stream()).distinct().toList();
  }

  private static boolean isMany(long different, int of) {
    return different > MOST_DIFFERENT * of && (different > 1 || different == of);
  }

  /** A file with no base voltages has zeros. */
  private static boolean differ(double one, double other) {
    return one > 0 && other > 0 && Math.abs(one / other - 1) > SAME_WITHIN;
  }

  private static Set<BusPair> pairs(List<Branch> closed, List<Branch> open) {
    return Stream.concat(closed.stream(), open.stream())
        .map(BusPair::of)
        .collect(Collectors.toSet());
  }

  private static Map<BusPair, List<Branch>> byPair(List<Branch> branches) {
    return branches.stream()
        .collect(Collectors.groupingBy(BusPair::of, LinkedHashMap::new, Collectors.toList()));
  }

  private static List<Branch> withoutStarLegs(NetworkModel network) {
    Set<Integer> stars =
        network.buses().stream()
            .filter(TopologyComparison::isStar)
            .map(Bus::number)
            .collect(Collectors.toSet());
    return network.branches().stream()
        .filter(one -> !stars.contains(one.from()) && !stars.contains(one.to()))
        .toList();
  }

  private static boolean isStar(Bus bus) {
    return bus.name().startsWith(io.gridcert.grid.network.Bus.STAR_NAME);
  }
}
