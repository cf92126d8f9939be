package io.gridcert.dashboards.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.testing.Samples;
import io.gridcert.dashboards.alarms.ActionRequest;
import io.gridcert.dashboards.state.Board;
import io.gridcert.dashboards.state.Trends;
import io.gridcert.dashboards.testing.SampleMessages;
import io.gridcert.dashboards.view.Views;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {
  private static final String TOKEN = "a-token-for-this-test";
  private static final String JSON = "Content-Type: application/json";
  private static final String ACKNOWLEDGE =
      "{\"action\":\"ACKNOWLEDGE\",\"alarms\":[\"1\"],\"by\":\"me\"}";

  private final Board board = new Board();
  private final List<ActionRequest> acted = new CopyOnWriteArrayList<>();
  private final List<Socket> sockets = new ArrayList<>();
  private WebServer server;

  @AfterEach
  void stop() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
    if (server != null) {
      server.close();
    }
  }

  @Test
  void servesTheContractsRoutesAndOnlyThePagesOwnFiles() throws IOException {
    board.use(Samples.bundle(Samples.certify(Samples.machine("a/b &c"))));
    start(null, null);

    assertThat(get("/")).startsWith("200").contains("script-src 'self'", "<title>gridcert");
    assertThat(get("/api/state"))
        .contains("\"grid\":{\"state\":\"UNKNOWN\"", "\"devices\":[{\"device\":\"a/b &c\"");
    assertThat(get("/api/device?id=a%2Fb+%26c")).contains("\"loops\":[[", "\"sigma\":-8.5098");
    assertThat(get("/api/device?id=other")).startsWith("404");
    assertThat(get("/metrics")).contains("gridcert_console_clients 0");
    assertThat(get("/healthz")).startsWith("200");
    assertThat(get("/assets/vendor/uplot.js")).startsWith("200");
    assertThat(get("/assets/../Console.class")).startsWith("4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "record?hours=9600 | 200 | complete",
        "record?from=2026-03-01&to=2026-03-01T01:00:00%2B00:30 | 200 | episodes",
        "record?hours=9601 | 400 | from 1 to 9600",
        "record?from=yesterday | 400 | 'from' as 2026-03-01",
        "record?from=2026-02-30 | 400 | 'from' as 2026-03-01",
        "record?from=2026-03-02&to=2026-03-01 | 400 | before 'to'",
        "record.csv | 503 | has not read the record",
        "alarms?kind=fire | 400 | REGION_EXIT",
        "damping?from=0001-01-01&to=9999-12-31 | 200 | []",
        "alarm?id=none | 404 | no such thing"
      })
  void answersQuestionsAboutThePastOrSaysHowToAsk(String path, String status, String words)
      throws IOException {
    start(null, null);

    assertThat(get("/api/" + path)).startsWith(status).contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:9000, 200",
    "Wall.Example, 200",
    "other.example, 403",
    "localhost.example, 403",
    "192.0.2.1, 403"
  })
  void answersOnlyToItsOwnNames(String host, String status) throws IOException {
    start(null, null);

    assertThat(exchange("GET /api/state", "", "Host: " + host)).startsWith(status);
  }

  @Test
  void takesWritesOnlyFromItsOwnPageAndOfABoundedSize() throws IOException {
    start(null, null);

    assertThat(post("/api/actions", ACKNOWLEDGE, JSON, "Origin: http://other.example"))
        .startsWith("403");
    assertThat(post("/api/actions", ACKNOWLEDGE, JSON, "Origin: http://localhost:81"))
        .startsWith("403");
    assertThat(post("/api/actions", ACKNOWLEDGE, JSON, "Origin: null")).startsWith("403");
    assertThat(post("/api/actions", ACKNOWLEDGE, JSON, "Sec-Fetch-Site: same-site"))
        .startsWith("403");
    assertThat(post("/api/actions", ACKNOWLEDGE, "Content-Type: text/plain")).startsWith("415");
    assertThat(post("/api/actions", " ".repeat((128 << 10) + 1), JSON)).startsWith("413");
    assertThat(post("/api/actions", "[".repeat(5000), JSON)).startsWith("400");
    assertThat(acted).isEmpty();
    assertThat(post("/api/actions", ACKNOWLEDGE, JSON, "Origin: http://localhost"))
        .startsWith("204");
    assertThat(acted).singleElement().extracting(ActionRequest::by).isEqualTo("me");
  }

  @Test
  void aTokenGuardsAllDataAndWorksAsABearerOrThroughACookie() throws IOException {
    start(TOKEN, null);
    for (String route :
        List.of("state", "events", "device", "network", "alarms", "alarms.csv", "session")) {
      assertThat(get("/api/" + route, "Authorization: Bearer wrong")).startsWith("401");
    }
    assertThat(get("/metrics")).startsWith("401");
    assertThat(get("/")).startsWith("401").contains("Sign in");
    assertThat(post("/api/actions", ACKNOWLEDGE, JSON)).startsWith("401");
    assertThat(post("/api/session", "{\"token\":\"wrong\"}", JSON))
        .startsWith("401")
        .doesNotContain("Set-Cookie");
    assertThat(get("/healthz")).startsWith("200");

    String welcome = post("/api/session", "{\"token\":\"" + TOKEN + "\"}", JSON);

    assertThat(welcome).contains("HttpOnly").doesNotContain(TOKEN);
    assertThat(get("/api/state", welcome.replaceFirst("(?s).*Set-(Cookie: [^;]*).*", "$1")))
        .startsWith("200");
    assertThat(get("/metrics", "Authorization: Bearer " + TOKEN)).startsWith("200");
  }

  @Test
  void anAddressBeyondLoopbackNeedsAGoodToken() {
    assertThatThrownBy(() -> new WebSettings("0.0.0.0", 0, List.of(), null, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--token-file");
    assertThatThrownBy(() -> new WebSettings("0.0.0.0", 0, List.of(), "s3cret", null))
        .hasMessageContaining("at least 16")
        .hasMessageNotContaining("s3cret");
    assertThat(new WebSettings("0.0.0.0", 0, List.of(), TOKEN, null).toString())
        .doesNotContain(TOKEN);
  }

  @Test
  void clientsAreBoundedAndASeatIsFreedWhenOneLeaves() throws IOException {
    start(null, null);
    for (int i = 0; i < StateEventStream.MOST_CLIENTS; i++) {
      assertThat(follow().readLine()).contains("200");
    }

    assertThat(follow().readLine()).contains("503");
    assertThat(get("/api/state")).startsWith("200");
    sockets.get(0).close();
    await().atMost(Duration.ofMinutes(1)).until(() -> follow().readLine().contains("200"));
  }

  @Test
  void aClientThatReadsNothingStallsNobody() throws IOException {
    // Frames of 2 MB soon fill the buffers of the client that does not read.
    board.use(
        Samples.bundle(
            IntStream.range(0, 100)
                .mapToObj(i -> Samples.load(i + "x".repeat(20_000)))
                .toArray(Certificate[]::new)));
    start(null, null);
    follow();

    assertThat(follow().lines().filter(line -> line.startsWith("data: {")).limit(6).count())
        .isEqualTo(6);
    assertThat(get("/metrics")).contains("gridcert_console_clients 2");
  }

  @Test
  void servesTlsAndNamesAWrongPassword(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("console.p12");
    List<String> keytool =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/keytool", "-keystore", file.toString()));
    keytool.addAll(
        List.of(
            "-genkeypair -keyalg EC -storepass changeme -dname CN=test -ext san=ip:127.0.0.1"
                .split(" ", -1)));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    assertThatThrownBy(() -> start(null, new WebSettings.Tls(file, "wrong")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("password is wrong");

    start(null, new WebSettings.Tls(file, "changeme"));

    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(file.toFile(), "changeme".toCharArray()));
    var tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    var request = HttpRequest.newBuilder(server.address().resolve("healthz")).build();
    assertThat(request.uri()).hasScheme("https");
    assertThat(
            HttpClient.newBuilder()
                .sslContext(tls)
                .build()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body())
        .isEqualTo("ok\n");
  }

  private void start(String token, WebSettings.Tls tls) {
    server =
        new WebServer(
            new WebSettings(WebSettings.LOOPBACK, 0, List.of("wall.example"), token, tls),
            new Views(board, SampleMessages.currentBook(), new Trends(), List::of),
            acted::add,
            new PrometheusMeterRegistry(PrometheusConfig.DEFAULT));
  }

  private String get(String path, String... headers) throws IOException {
    return exchange("GET " + path, "", withHost(headers));
  }

  private String post(String path, String body, String... headers) throws IOException {
    return exchange(
        "POST " + path, body, withHost(headers) + "\r\nContent-Length: " + body.length());
  }

  private BufferedReader follow() throws IOException {
    return new BufferedReader(
        new InputStreamReader(send("GET /api/events", "", withHost()).getInputStream(), UTF_8));
  }

  /**
   * The response from its status code on. A plain socket, since HTTP clients set Host themselves.
   */
  private String exchange(String request, String body, String headers) throws IOException {
    return new String(send(request, body, headers).getInputStream().readAllBytes(), UTF_8)
        .substring("HTTP/1.1 ".length());
  }

  private Socket send(String request, String body, String headers) throws IOException {
    var socket = new Socket();
    sockets.add(socket);
    socket.setSoTimeout(60_000);
    socket.connect(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), server.address().getPort()));
    socket
        .getOutputStream()
        .write((request + " HTTP/1.0\r\n" + headers + "\r\n\r\n" + body).getBytes(UTF_8));
    return socket;
  }

  private static String withHost(String... headers) {
    return ("Host: localhost\r\n" + String.join("\r\n", headers)).strip();
  }
}
