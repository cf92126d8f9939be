package io.gridcert.stream.margin;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.GridFacts.Condition;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.grid.conditions.MarginCondition;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.stream.input.BundleFeed;
import io.gridcert.stream.verdict.NetworkRetest;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the network's margin tested for the devices that run now. One test runs at a time, on
 * another thread, and its outcome counts only for the very bundle, network and devices that it was
 * of. Confined to the thread that asks.
 */
@Internal
public final class LiveMargin implements NetworkRetest, AutoCloseable {
  private final BundleFeed feed;
  private final Executor worker;
  private BundleFeed.@Nullable Subscription bundles;
  private @Nullable NetworkModel network;
  private @Nullable MarginTest latest;

  private record MarginTest(
      String bundleHash,
      @Nullable NetworkModel network,
      Set<String> switched,
      CompletableFuture<GridFacts> outcome) {}

  public LiveMargin(BundleFeed feed, Executor worker) {
    this.feed = feed;
    this.worker = worker;
  }

  /** From now on, test this state of the network and its unnamed loads; null for the bundle's. */
  public void useNetwork(@Nullable NetworkModel other) {
    network = other;
  }

  @Override
  public Optional<GridFacts> facts(String bundleHash, Set<String> switched) {
    // Only a grid that books margins asks, so no other pays for a second reader of the topic.
    if (bundles == null) {
      bundles = feed.subscribe(id -> false);
    }
    if (switched.isEmpty() && network == null) {
      return Optional.empty();
    }
    BundleShare bundle = bundles.current();
    if (bundle == null || !bundle.hash().equals(bundleHash)) {
      return Optional.of(NetworkRetest.untested());
    }
    GridFacts facts = bundle.grid();
    NetworkModel tested = Objects.requireNonNull(network == null ? facts.network() : network);
    MarginTest test = latest;
    if (test == null || (test.outcome.isDone() && !isOf(test, bundleHash, switched))) {
      Set<String> fixed = Set.copyOf(switched);
      test =
          new MarginTest(
              bundleHash,
              network,
              fixed,
              CompletableFuture.supplyAsync(() -> tested(facts, tested, fixed), worker));
      latest = test;
    }
    return Optional.of(
        isOf(test, bundleHash, switched) && test.outcome.isDone()
            ? test.outcome
                .exceptionally(e -> MarginCondition.recorded(facts, tested, failed(e)))
                .join()
            : MarginCondition.recorded(facts, tested, NetworkRetest.pending()));
  }

  @Override
  public void close() {
    if (bundles != null) {
      bundles.close();
    }
  }

  /** Networks are large, so they are told apart by identity. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isOf(MarginTest test, String bundleHash, Set<String> switched) {
    return test.bundleHash.equals(bundleHash)
        && test.network == network
        && test.switched.equals(switched);
  }

  private static GridFacts tested(GridFacts facts, NetworkModel network, Set<String> switched) {
    Set<String> running = new HashSet<>(Objects.requireNonNull(facts.bookings()).dispatched());
    for (String device : switched) {
      if (!running.remove(device)) {
        running.add(device);
      }
    }
    return MarginCondition.recorded(
        facts, network, new MarginCondition(facts, network).test(running));
  }

  private static Condition failed(Throwable cause) {
    return new Condition(
        MarginCondition.NAME,
        GridFacts.Outcome.UNTESTED,
        "The test of the network's margin broke off: " + cause.getMessage());
  }
}
