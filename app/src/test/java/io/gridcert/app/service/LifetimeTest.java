package io.gridcert.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LifetimeTest {
  private final List<String> closed = new CopyOnWriteArrayList<>();

  @Test
  void closesTheLastPartFirst() {
    int status =
        Lifetime.run(
            lifetime -> {
              lifetime.own(part("broker"));
              lifetime.spawn("worker", () -> new CountDownLatch(1).await());
              lifetime.own(part("job"));
              lifetime.stopAfter(Duration.ofMillis(1));
            });

    assertThat(status).isZero();
    assertThat(closed).containsExactly("job", "broker");
  }

  @Test
  void aStopDuringStartUpInterruptsItAndIsNoFailure() {
    int status =
        Lifetime.run(
            lifetime -> {
              lifetime.own(part("broker"));
              lifetime.stop();
              new CountDownLatch(1).await();
            });

    assertThat(status).isZero();
    assertThat(closed).containsExactly("broker");
  }

  @Test
  void aFailedStartClosesWhatWasStarted() {
    assertThatThrownBy(
            () ->
                Lifetime.run(
                    lifetime -> {
                      lifetime.own(part("broker"));
                      throw new InputException("bad grid");
                    }))
        .isInstanceOf(InputException.class);
    assertThat(closed).containsExactly("broker");
  }

  @Test
  void aPartThatEndsByItselfFailsTheCommand() {
    var failed = CompletableFuture.failedFuture(new IllegalStateException(new IOException("full")));

    assertThatThrownBy(() -> Lifetime.run(lifetime -> lifetime.watch("the job", failed)))
        .isInstanceOf(ServiceException.class)
        .hasMessage("the job failed: full");
  }

  private AutoCloseable part(String name) {
    return () -> closed.add(name);
  }
}
