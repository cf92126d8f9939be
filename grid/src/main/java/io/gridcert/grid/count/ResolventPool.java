package io.gridcert.grid.count;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spreads a count's factorisations over threads. With one, all runs on the caller's. */
final class ResolventPool {
  /** Under this many nodes a factorisation takes less time than handing it to another thread. */
  private static final int LEAST_NODES_TO_SHARE = 300;

  private final List<GridResolvent> resolvents;
  private final Thread caller = Thread.currentThread();

  ResolventPool(CharacteristicMatrix matrix, int threads) {
    int used = matrix.nodes < LEAST_NODES_TO_SHARE ? 1 : threads;
    resolvents = Stream.generate(() -> new GridResolvent(matrix)).limit(used).toList();
  }

  int threads() {
    return resolvents.size();
  }

  /** The results, in the order of the items. It stops if the pool's maker is interrupted. */
  <T, R> List<R> map(List<T> items, BiFunction<GridResolvent, T, R> work) {
    var results = new AtomicReferenceArray<R>(items.size());
    var next = new AtomicInteger();
    int used = Math.min(items.size(), resolvents.size());
    IntStream threads = IntStream.range(0, used);
    (used > 1 ? threads.parallel() : threads)
        .forEach(
            thread -> {
              for (int i = next.getAndIncrement();
                  i < items.size() && !caller.isInterrupted();
                  i = next.getAndIncrement()) {
                results.set(i, work.apply(resolvents.get(thread), items.get(i)));
              }
            });
    if (caller.isInterrupted()) {
      throw new CancellationException("the count was interrupted");
    }
    return IntStream.range(0, items.size())
        .mapToObj(i -> Objects.requireNonNull(results.get(i)))
        .toList();
  }
}
