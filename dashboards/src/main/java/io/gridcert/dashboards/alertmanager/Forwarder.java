package io.gridcert.dashboards.alertmanager;

import io.gridcert.core.failure.ServiceException;
import io.gridcert.dashboards.alarms.Alarm;
import io.gridcert.dashboards.alarms.AlarmBook;
import io.gridcert.dashboards.background.Workers;
import io.gridcert.dashboards.json.Json;
import io.gridcert.dashboards.state.Moment;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/**
 * Keeps one Alertmanager up with the alarm book. Each has its own, so that a dead one delays no
 * other.
 */
public final class Forwarder implements Workers.Step {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final Receiver receiver;
  private final AlarmBook book;
  private final Counter successes;
  private final Counter failures;
  private final AlertmanagerOutbox outbox = new AlertmanagerOutbox();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private long nextProbeMs = Long.MIN_VALUE;

  public Forwarder(Receiver receiver, AlarmBook book, MeterRegistry registry) {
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
    List<Alarm> due = outbox.due(book.alarms(now.wall()), now);
    if (!due.isEmpty() || now.monotonicMs() >= nextProbeMs) {
      nextProbeMs = Long.MIN_VALUE;
      post(due.stream().map(alarm -> AlertmanagerAlert.of(alarm, now.wall())).toList());
      successes.increment();
      outbox.delivered(due, now);
      nextProbeMs = now.monotonicMs() + AlertmanagerOutbox.RESEND.toMillis();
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
    return new ServiceException("cannot send alarms to Alertmanager at " + receiver + ": " + why);
  }

  private static Counter requests(Receiver receiver, String outcome, MeterRegistry registry) {
    return Counter.builder("gridcert.alertmanager.requests")
        .description("Requests to an Alertmanager")
        .tags("alertmanager", receiver.toString(), "outcome", outcome)
        .register(registry);
  }
}
