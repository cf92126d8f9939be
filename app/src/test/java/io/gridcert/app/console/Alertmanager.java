package io.gridcert.app.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.gridcert.app.testing.FreePorts;
import io.gridcert.core.testing.TestFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A real Alertmanager on the shipped configuration, with a webhook that keeps what it is told. */
final class Alertmanager implements AutoCloseable {
  static final String TOOL = "prometheus-alertmanager";

  private final List<JsonNode> notified = new CopyOnWriteArrayList<>();
  private final Web web = new Web(FreePorts.next(), null);
  private final HttpServer webhook;
  private final Tool process;

  Alertmanager(Path folder) throws IOException {
    this(folder, "0s");
  }

  Alertmanager(Path folder, String groupWait) throws IOException {
    webhook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    webhook.createContext(
        "/",
        exchange -> {
          Web.JSON.readTree(exchange.getRequestBody()).get("alerts").forEach(notified::add);
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    webhook.start();
    String receiver = "  - name: control-room\n";
    String hook =
        "    webhook_configs: [{url: 'http://127.0.0.1:%d/'}]\n"
            .formatted(webhook.getAddress().getPort());
    String config =
        Files.readString(TestFiles.project("docker/alertmanager.yml"))
            .replace("group_wait: 0s", "group_wait: " + groupWait)
            .replace(receiver, receiver + hook);
    process =
        new Tool(
            folder,
            TOOL,
            "--config.file=" + Files.writeString(folder.resolve("alertmanager.yml"), config),
            "--storage.path=" + folder.resolve("alertmanager"),
            "--web.listen-address=127.0.0.1:" + web.port(),
            "--cluster.listen-address=");
  }

  Web web() {
    return web;
  }

  /** The notifications of one alert name with this status: firing or resolved. */
  List<JsonNode> notified(String name, String status) {
    return notified.stream()
        .filter(
            alert ->
                alert.at("/labels/alertname").asText().equals(name)
                    && alert.get("status").asText().equals(status))
        .toList();
  }

  @Override
  public void close() {
    process.close();
    webhook.stop(0);
  }
}
