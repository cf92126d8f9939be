package io.gridcert.dashboards.alertmanager;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.dashboards.alarms.Alarm;
import io.gridcert.dashboards.alarms.AlarmBook;
import io.gridcert.dashboards.background.Workers;
import io.gridcert.dashboards.json.Json;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.messaging.message.Alert;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one Alertmanager up with the alarm book. Each has its own, so that a dead one delays no
 * other.
 */
public final class Forwarder implements Workers.Step {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** Over Alertmanager's default {@code group_wait} of 30 s. */
  public static final Duration DEFAULT_HOLD = Duration.ofSeconds(45);

  /** How long old alarms wait for a bookmark that Kafka will not give. */
  private static final long BOOKMARK_PATIENCE_MS = 15_000;

  private final Receiver receiver;
  private final AlarmBook book;
  private final Counter successes;
  private final Counter failures;
  private final AlertmanagerOutbox outbox;
  private final @Nullable PagingBookmark bookmark;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private long nextProbeMs = Long.MIN_VALUE;

  private long bookCurrentAtMs = Long.MAX_VALUE;

  /** With the default hold, and no memory of earlier consoles. */
  public Forwarder(Receiver receiver, AlarmBook book, MeterRegistry registry) {
    this(receiver, book, registry, DEFAULT_HOLD, null);
  }

  /** {@code hold} is how long an alarm that came late is kept firing. */
  @Internal
  public Forwarder(
      Receiver receiver,
      AlarmBook book,
      MeterRegistry registry,
      Duration hold,
      @Nullable PagingBookmark bookmark) {
    this.bookmark = bookmark;
    outbox = new AlertmanagerOutbox(hold);
    this.receiver = receiver;
    this.book = book;
    successes = requests(receiver, "success", registry);
    failures = requests(receiver, "failure", registry);
  }

  /**
   * With nothing to send it still sends an empty list at times, so that a fault shows before an
   * alarm needs it.
   */
  @Override
  public void run() throws InterruptedException {
    Moment now = Moment.now();
    boolean current = book.isCurrent();
    // Each console has its own, and the rule GridcertJobSilent reports the same.
    List<Alarm> alarms =
        book.alarms(now.wall()).stream()
            .filter(alarm -> alarm.raised().kind() != Alert.Kind.JOB_STOPPED)
            .toList();
    List<AlertmanagerOutbox.OutgoingAlarm> due = List.of();
    if (current) {
      resume(now);
      due = outbox.due(alarms, now);
    }
    if (!due.isEmpty() || now.monotonicMs() >= nextProbeMs) {
      nextProbeMs = Long.MIN_VALUE;
      post(
          due.stream()
              .map(each -> AlertmanagerAlert.of(each.alarm(), each.firing(), now.wall()))
              .toList());
      successes.increment();
      outbox.delivered(due, Moment.now());
      nextProbeMs = now.monotonicMs() + AlertmanagerOutbox.RESEND.toMillis();
    }
    if (current && bookmark != null) {
      bookmark.moveTo(outbox.pagedUntil(alarms, now));
    }
  }

  private void resume(Moment now) {
    bookCurrentAtMs = Math.min(bookCurrentAtMs, now.monotonicMs());
    Instant found = bookmark == null ? null : bookmark.found();
    if (found != null) {
      outbox.resume(found);
    } else if (bookmark == null || now.monotonicMs() - bookCurrentAtMs > BOOKMARK_PATIENCE_MS) {
      outbox.resume(now.wall().minus(PagingBookmark.LOOK_BACK));
    }
  }

  private void post(List<AlertmanagerAlert> notices) throws InterruptedException {
    var request =
        HttpRequest.newBuilder(receiver.endpoint())
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofByteArray(Json.write(notices)));
    receiver.authorization().ifPresent(value -> request.header("Authorization", value));
    // A request's own timeout would not cover a body that never ends.
    var answer = client.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
    try {
      int status = answer.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS).statusCode();
      if (status / 100 != 2) {
        throw failure("it answers with HTTP status " + status);
      }
    } catch (ExecutionException | TimeoutException e) {
      throw failure(
          e.getCause() instanceof SSLException ? "the TLS handshake fails" : "it does not answer");
    } finally {
      answer.cancel(true);
    }
  }

  private ServiceException failure(String why) {
    failures.increment();
    outbox.failed();
    return new ServiceException("cannot send alarms to Alertmanager at " + receiver + ": " + why);
  }

  private static Counter requests(Receiver receiver, String outcome, MeterRegistry registry) {
    return Counter.builder("gridcert.alertmanager.requests")
        .description("Requests to an Alertmanager")
        .tags("alertmanager", receiver.toString(), "outcome", outcome)
        .register(registry);
  }
}
