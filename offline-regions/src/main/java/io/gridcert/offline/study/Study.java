package io.gridcert.offline.study;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.grid.conditions.Negatives;
import io.gridcert.grid.dynamics.Equilibrium;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.network.Islands;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A bundle's grid with every controller in service, proposed ones too, taken to other equilibria.
 * The results depend on the seed, and not on the number of threads.
 */
public final class Study implements AutoCloseable {
  private static final int BATCH = 1000;
  private static final int STAGES = 8;

  private final Bundle bundle;
  private final GridState dispatch;
  private final boolean loadsCanSpoilPassivity;
  private final ForkJoinPool pool;
  private final ThreadLocal<EquilibriumExaminer> examiner;

  public Study(Bundle bundle, int threads) {
    this.bundle = bundle;
    Map<String, PassivityIndex> controllers = new HashMap<>();
    for (Certificate certificate : bundle.certificates()) {
      certificate.index().ifPresent(index -> controllers.put(certificate.device().id(), index));
    }
    GridModel model = GridModel.of(bundle);
    controllers.putAll(model.installedControllers());
    dispatch = model.atDispatch(controllers);
    loadsCanSpoilPassivity = !Negatives.of(model.network()).isEmpty();
    examiner = ThreadLocal.withInitial(() -> new EquilibriumExaminer(bundle));
    pool = new ForkJoinPool(threads);
  }

  public Bundle bundle() {
    return bundle;
  }

  /** Scenario k draws the same numbers at every level and for every bundle. */
  public Tally scenarios(Variation variation, double level, int count, long seed) {
    var tally = new Tally(variation, level);
    var seeds = new SplittableRandom(seed);
    boolean retest = loadsCanSpoilPassivity && variation == Variation.LOADS;
    for (int left = count; left > 0; left -= BATCH) {
      long[] batch = seeds.longs(Math.min(BATCH, left)).toArray();
      inParallel(
              batch.length,
              k ->
                  settle(variation.draw(dispatch, level, new SplittableRandom(batch[k])))
                      .map(equilibrium -> examiner.get().examine(equilibrium, retest))
                      .orElse(Trial.NOT_CONVERGED))
          .forEach(tally::add);
    }
    return tally;
  }

  /** Every single branch outage, in the network's order. */
  public List<Outage> outages() {
    return inParallel(dispatch.network().branches().size(), this::outage);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  private Outage outage(int index) {
    List<Branch> branches = dispatch.network().branches();
    Branch branch = branches.get(index);
    GridState without = dispatch.withoutBranch(branch);
    var islands = new Islands(without.network().branches());
    EquilibriumExaminer judge = examiner.get();
    Trial trial =
        Equilibrium.near(withoutStrandedSources(without, islands, branch))
            .map(found -> judge.examine(found, true))
            .orElse(Trial.NOT_CONVERGED);
    Optional<Trial.Point> nearest =
        trial.points().stream().min(Comparator.comparingDouble(judge::headroom));
    return new Outage(
        branch,
        (int)
            branches.subList(0, index + 1).stream()
                .filter(other -> parallel(branch, other))
                .count(),
        islands.of(branch.from()) != islands.of(branch.to()),
        trial,
        nearest.map(Trial.Point::device).orElse(null),
        nearest.map(judge::headroom).orElse(Double.NaN));
  }

  /** Protection would trip a source that has lost its way to every load. */
  private static GridState withoutStrandedSources(GridState grid, Islands islands, Branch lost) {
    Set<Integer> stranded = new HashSet<>(List.of(islands.of(lost.from()), islands.of(lost.to())));
    if (stranded.size() == 1) {
      return grid;
    }
    grid.network().buses().stream()
        .filter(bus -> bus.loadMw() > 0)
        .forEach(bus -> stranded.remove(islands.of(bus.number())));
    List<Integer> islandOf =
        grid.model().devices().stream()
            .map(device -> islands.of(Objects.requireNonNull(device.bus())))
            .toList();
    IntStream.range(0, islandOf.size())
        .filter(i -> grid.terminal(i).pMw() < 0)
        .forEach(i -> stranded.remove(islandOf.get(i)));
    GridState left = grid;
    for (int i = 0; i < islandOf.size(); i++) {
      left = stranded.contains(islandOf.get(i)) ? left.withoutDevice(i) : left;
    }
    return left;
  }

  private static boolean parallel(Branch a, Branch b) {
    return (a.from() == b.from() && a.to() == b.to()) || (a.from() == b.to() && a.to() == b.from());
  }

  /** Where Newton's method cannot reach the scenario at once, it is led there in stages. */
  private Optional<GridState> settle(DoubleFunction<GridState> scenario) {
    Optional<GridState> direct = Equilibrium.near(scenario.apply(1));
    if (direct.isPresent()) {
      return direct;
    }
    Optional<GridState> reached = Optional.of(dispatch);
    for (int stage = 1; stage <= STAGES && reached.isPresent(); stage++) {
      reached =
          Equilibrium.near(scenario.apply((double) stage / STAGES).startingFrom(reached.get()));
    }
    return reached;
  }

  private <T> List<T> inParallel(int count, IntFunction<T> work) {
    return Objects.requireNonNull(
        pool.submit(() -> IntStream.range(0, count).parallel().mapToObj(work).toList()).join());
  }
}
