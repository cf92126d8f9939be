package io.gridcert.stream.margin;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.BundleJson;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.GridFacts.Condition;
import io.gridcert.core.bundle.NetworkBookings;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.grid.conditions.MarginCondition;
import io.gridcert.grid.conditions.NetworkConditions;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.stream.input.BundleFeed;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.signal.SnapshotNetwork;
import io.gridcert.stream.verdict.NetworkRetest;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the network's conditions tested for the devices that run now, on the snapshot in force. One
 * test runs at a time, on another thread, and its outcome counts only for the very bundle, network
 * and devices that it was of. Confined to the thread that asks.
 */
@Internal
public final class LiveMargin implements NetworkRetest, AutoCloseable {
  private final BundleFeed feed;
  private final Executor worker;
  private BundleFeed.@Nullable Subscription bundles;
  private Signal.@Nullable NetworkInForce network;
  private @Nullable MarginTest latest;

  /** The snapshot is an array, and so is compared by identity. */
  @SuppressWarnings("ArrayRecordComponent")
  private record TestSubject(String bundleHash, byte @Nullable [] snapshot, Set<String> switched) {}

  private record MarginTest(TestSubject subject, CompletableFuture<GridFacts> outcome) {}

  public LiveMargin(BundleFeed feed, Executor worker) {
    this.feed = feed;
    this.worker = worker;
  }

  /** From now on, test this state of the network and its unnamed loads. */
  public void use(Signal.NetworkInForce other) {
    network = other;
  }

  @Override
  public boolean isOnSnapshot(String bundleHash) {
    return snapshot(bundleHash) != null;
  }

  @Override
  public Optional<GridFacts> facts(String bundleHash, Set<String> switched) {
    byte[] snapshot = snapshot(bundleHash);
    var subject = new TestSubject(bundleHash, snapshot, Set.copyOf(switched));
    if (snapshot != null) {
      return Optional.of(
          outcome(
              subject,
              NetworkRetest.untested(),
              () ->
                  tested(BundleJson.decode(snapshot, SnapshotNetwork.class), subject.switched())));
    }
    // Only a grid that books margins asks, so no other pays for a second reader of the topic.
    if (bundles == null) {
      bundles = feed.subscribe(id -> false);
    }
    if (switched.isEmpty()) {
      return Optional.empty();
    }
    BundleShare bundle = bundles.current();
    if (bundle == null || !bundle.hash().equals(bundleHash)) {
      return Optional.of(NetworkRetest.untested());
    }
    GridFacts facts = bundle.grid();
    return Optional.of(
        outcome(subject, facts, () -> tested(facts, running(facts, subject.switched()))));
  }

  @Override
  public void close() {
    if (bundles != null) {
      bundles.close();
    }
  }

  private byte @Nullable [] snapshot(String bundleHash) {
    return network != null && network.bundleHash().equals(bundleHash) ? network.snapshot() : null;
  }

  /**
   * Until the test has ended well, these are the facts {@code meanwhile}, with the margin untested.
   */
  private GridFacts outcome(TestSubject subject, GridFacts meanwhile, Supplier<GridFacts> test) {
    if (latest == null || (latest.outcome().isDone() && !latest.subject().equals(subject))) {
      latest = new MarginTest(subject, CompletableFuture.supplyAsync(test, worker));
    }
    return latest.subject().equals(subject) && latest.outcome().isDone()
        ? latest.outcome().exceptionally(e -> with(meanwhile, failed(e))).join()
        : with(meanwhile, NetworkRetest.pending());
  }

  private static GridFacts with(GridFacts facts, Condition margin) {
    NetworkModel network = facts.network();
    return network == null
        ? facts.with(List.of(margin), List.of(), null)
        : MarginCondition.recorded(facts, network, margin);
  }

  /**
   * A meter reads zeros at a unit that has tripped, so one that the snapshot has off lends nothing.
   */
  private static GridFacts tested(SnapshotNetwork snapshot, Set<String> switched) {
    GridFacts facts = snapshot.facts();
    NetworkBookings bookings = facts.bookings();
    if (bookings == null) {
      return NetworkConditions.test(
          facts, Objects.requireNonNull(facts.network()), snapshot.devices());
    }
    Set<String> off =
        snapshot.devices().stream()
            .filter(one -> one.dispatch() == null)
            .map(Device::id)
            .collect(Collectors.toSet());
    Set<String> running = running(facts, switched);
    bookings.terminals().stream()
        .filter(one -> one.index() >= 0 && off.contains(one.device()))
        .forEach(one -> running.remove(one.device()));
    return tested(facts, running);
  }

  private static GridFacts tested(GridFacts facts, Set<String> running) {
    return with(
        facts, new MarginCondition(facts, Objects.requireNonNull(facts.network())).test(running));
  }

  private static Set<String> running(GridFacts facts, Set<String> switched) {
    Set<String> running = new HashSet<>(Objects.requireNonNull(facts.bookings()).dispatched());
    for (String device : switched) {
      if (!running.remove(device)) {
        running.add(device);
      }
    }
    return running;
  }

  private static Condition failed(Throwable cause) {
    return new Condition(
        MarginCondition.NAME,
        GridFacts.Outcome.UNTESTED,
        "The test of the network's conditions broke off: " + cause.getMessage());
  }
}
