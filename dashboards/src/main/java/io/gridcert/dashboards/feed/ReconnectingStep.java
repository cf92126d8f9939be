package io.gridcert.dashboards.feed;

import io.gridcert.dashboards.background.Workers;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A step that uses a Kafka client, and opens a new one after a failure. */
final class ReconnectingStep<T> implements Workers.Step {
  private final Supplier<T> open;
  private final Consumer<T> use;
  private final Consumer<T> close;
  private @Nullable T client;

  ReconnectingStep(Supplier<T> open, Consumer<T> use, Consumer<T> close) {
    this.open = open;
    this.use = use;
    this.close = close;
  }

  @Override
  public void run() {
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
