package io.gridcert.dashboards.feed;

import io.gridcert.dashboards.background.Workers;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A step that uses a Kafka client, and opens a new one after a failure or a loss of its topic. */
final class ReconnectingStep<T> implements Workers.Step {
  private final Supplier<T> open;
  private final Consumer<T> use;
  private final Consumer<T> close;
  private final IntSupplier losses;
  private int lossesAtOpen;
  private @Nullable T client;

  ReconnectingStep(Supplier<T> open, Consumer<T> use, Consumer<T> close, IntSupplier losses) {
    this.losses = losses;
    this.open = open;
    this.use = use;
    this.close = close;
  }

  @Override
  public void run() {
    int lossesNow = losses.getAsInt();
    if (lossesNow != lossesAtOpen) {
      // The client's offsets are those of the old log.
      release();
      lossesAtOpen = lossesNow;
    }
    if (client == null) {
      client = open.get();
    }
    use.accept(client);
  }

  @Override
  public void release() {
    T closing = client;
    client = null;
    if (closing != null) {
      close.accept(closing);
    }
  }
}
