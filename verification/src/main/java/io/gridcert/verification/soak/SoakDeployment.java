package io.gridcert.verification.soak;

import io.gridcert.app.service.Ports;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.messaging.kafka.KafkaSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The four parts as processes, with every link between them led through a proxy. */
final class SoakDeployment implements AutoCloseable {
  private final Map<String, ServiceProcess> parts = new LinkedHashMap<>();
  private final Map<String, FaultyTcpProxy> links = new LinkedHashMap<>();
  private final Path folder;

  /** Below the ports of outgoing connections, any of which could take a dead part's port. */
  private int lastPort = 10_000 + (int) (ProcessHandle.current().pid() * 211 % 22_000);

  private final int kafkaPort = freePort();
  private final int consolePort = freePort();

  SoakDeployment(Path folder, GroundTruthGrid grid) throws IOException {
    this.folder = folder;
    var pmus = new FaultyTcpProxy(grid.port());
    links.put("PMUs to ingest", pmus);
    Path sources = folder.resolve("sources.yaml");
    AtomicFile.write(sources, grid.sourcesFile(pmus.port()));
    Path bundle = folder.resolve("bundle.json");
    BundleFile.write(grid.bundle(), bundle);
    Path config = folder.resolve("broker.properties");
    AtomicFile.write(config, brokerConfig());
    Path data = folder.resolve("data");

    add(
        "broker",
        "broker",
        "--kafka-port",
        kafkaPort,
        "--data-dir",
        data,
        "--broker-config",
        config);
    add("job", "monitor", bundle, "--bootstrap", kafkaFor("job"), "--data-dir", data);
    add("ingest", "ingest", sources, "--bootstrap", kafkaFor("ingest"));
    add("console", "console", "--bootstrap", kafkaFor("console"), "--port", consolePort);
  }

  Map<String, ServiceProcess> parts() {
    return parts;
  }

  Map<String, FaultyTcpProxy> links() {
    return links;
  }

  /** Through no proxy. */
  KafkaSettings kafka() {
    return KafkaSettings.of(address(kafkaPort));
  }

  URI consoleState() {
    return URI.create("http://" + address(consolePort) + "/api/state");
  }

  @Override
  public void close() throws IOException {
    parts.values().forEach(ServiceProcess::close);
    for (FaultyTcpProxy link : links.values()) {
      link.close();
    }
  }

  /** A client goes on to the address that its listener advertises, so each link needs its own. */
  private String brokerConfig() throws IOException {
    String controller = address(freePort());
    var listeners = new ArrayList<>(List.of("CLIENT://" + address(kafkaPort)));
    var advertised = new ArrayList<>(listeners);
    listeners.add("CONTROLLER://" + controller);
    for (String part : List.of("job", "ingest", "console")) {
      int port = freePort();
      links.put(part + " to Kafka", new FaultyTcpProxy(port));
      listeners.add(part.toUpperCase(Locale.ROOT) + "://" + address(port));
      advertised.add(part.toUpperCase(Locale.ROOT) + "://" + kafkaFor(part));
    }
    List<String> protocols =
        listeners.stream().map(listener -> listener.replaceFirst("//.*", "PLAINTEXT")).toList();
    return """
        listeners=%s
        advertised.listeners=%s
        listener.security.protocol.map=%s
        controller.quorum.voters=1@%s
        """
        .formatted(
            String.join(",", listeners),
            String.join(",", advertised),
            String.join(",", protocols),
            controller);
  }

  private void add(String name, Object... args) {
    parts.put(name, new ServiceProcess(folder, Stream.of(args).map(String::valueOf).toList()));
  }

  private String kafkaFor(String part) {
    return address(Objects.requireNonNull(links.get(part + " to Kafka")).port());
  }

  private int freePort() {
    try {
      return Ports.requireFree(++lastPort, "--port");
    } catch (ServiceException taken) {
      return freePort();
    }
  }

  private static String address(int port) {
    return Ports.LOOPBACK + ":" + port;
  }
}
