package io.gridcert.verification.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.gridcert.verification.soak.SoakEvidence.ShownCertified;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Looks at {@code /api/state} five times a second, and notes all that it shows as certified. */
final class ConsoleWatcher {
  private static final JsonMapper JSON = new JsonMapper();

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final HttpRequest request;
  private final Queue<ShownCertified> greens = new ConcurrentLinkedQueue<>();
  private volatile long lastCertifiedMs;

  ConsoleWatcher(URI state) {
    request = HttpRequest.newBuilder(state).timeout(Duration.ofSeconds(5)).build();
  }

  /** Runs until it is interrupted. */
  void watch() throws InterruptedException {
    while (true) {
      try {
        look();
      } catch (IOException e) {
        // A console that is down shows nothing green.
      }
      Thread.sleep(200);
    }
  }

  long lastCertifiedMs() {
    return lastCertifiedMs;
  }

  List<ShownCertified> greens() {
    return List.copyOf(greens);
  }

  private void look() throws IOException, InterruptedException {
    long askedMs = System.currentTimeMillis();
    JsonNode state = JSON.readTree(client.send(request, BodyHandlers.ofByteArray()).body());
    long answeredMs = System.currentTimeMillis();
    if (state.path("grid").path("state").asText().matches("CERTIFIED|CONDITIONAL")) {
      greens.add(new ShownCertified(askedMs, answeredMs, null, "the console's verdict"));
      lastCertifiedMs = askedMs;
    }
    for (JsonNode device : state.path("devices")) {
      if (device.path("state").asText().matches("INSIDE|NEAR|OFF")) {
        greens.add(
            new ShownCertified(askedMs, answeredMs, device.path("device").asText(), "the console"));
      }
    }
  }
}
