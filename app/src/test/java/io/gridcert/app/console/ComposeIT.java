package io.gridcert.app.console;

import static io.gridcert.app.console.Web.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.gridcert.app.testing.Cli;
import io.gridcert.app.testing.FreePorts;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.messaging.kafka.KafkaSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Compose file's own commands as plain processes, with its names moved to loopback. */
class ComposeIT {
  private static final Path EXAMPLE = TestFiles.project("examples/scada");
  private static final Path SOURCES = TestFiles.project("docker/example/sources.yaml");

  /** What the Flink image would bind to every address, and the sizes that its scripts work out. */
  private static final String FLINK_ON_LOOPBACK =
      """
      rest: {address: 127.0.0.1, bind-address: 127.0.0.1, port: %d}
      jobmanager: {bind-host: 127.0.0.1, rpc.port: %d}
      taskmanager: {host: 127.0.0.1, bind-host: 127.0.0.1, cpu.cores: 1}
      taskmanager.memory: {task.heap.size: 1014m, task.off-heap.size: 0m, jvm-metaspace.size: 256m}
      taskmanager.memory.framework: {heap.size: 128m, off-heap.size: 128m}
      taskmanager.memory.network: {min: 10m, max: 10m}
      taskmanager.memory.jvm-overhead: {min: 192m, max: 192m}
      cluster.registration.error-delay: 500ms
      pekko.ask.timeout: 60s
      """;

  private static JsonNode services;

  @TempDir Path folder;

  private final List<AutoCloseable> parts = new ArrayList<>();
  private final Set<String> ran = new HashSet<>();
  private final int consolePort = FreePorts.next();
  private final int ingestPort = FreePorts.next();
  private final int outstationPort = FreePorts.next();
  private final int flinkPort = FreePorts.next();
  private KafkaSettings kafka;
  private Alertmanager alertmanager;

  @BeforeAll
  static void readTheFile() throws Exception {
    String resolved =
        Tool.run(
            "", "docker-compose", "-f", TestFiles.project("docker/docker-compose.yml"), "config");
    services = new YAMLMapper().readTree(resolved).get("services");
  }

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable part : parts) {
      part.close();
    }
  }

  @Test
  void servicesArePinnedCheckedAndPublishedOnLoopback() {
    assertThat(services).hasSizeGreaterThan(8);
    for (JsonNode service : services) {
      assertThat(service.get("image").asText()).matches(".*:v?\\d+\\.\\d+\\.\\d+.*");
      assertThat(service.has("healthcheck")).isEqualTo(service.has("restart"));
      assertThat(service.path("ports")).allMatch(port -> port.toString().contains("127.0.0.1"));
    }
  }

  /** A container that shares another's network is left behind when that one restarts. */
  @Test
  void servicesReachEachOtherByName() throws Exception {
    assertThat(services).noneMatch(service -> service.has("network_mode"));
    assertThat(services.at("/ingest/volumes").toString()).contains("docker/example");
    String example = Files.readString(EXAMPLE.resolve("sources.yaml"));
    assertThat(new YAMLMapper().readTree(SOURCES.toFile()))
        .isEqualTo(new YAMLMapper().readTree(example.replace("127.0.0.1:", "outstation:")));
  }

  @Test
  void theServicesCommandsMakeAWorkingPipeline() throws Exception {
    var unused = TestFiles.tool(Alertmanager.TOOL);
    kafka = TestBroker.freshTopics();
    alertmanager = new Alertmanager(folder);
    parts.add(alertmanager);
    layOutVolumes();
    Tool.run("", "sh", "-c", command("token"));
    assertThat(Cli.run(command("certify")).status()).isZero();
    assertThat(Cli.run(withTopics("deploy")).status()).isZero();
    startFlink();
    Object[] outstation = command("outstation");
    parts.add(
        GridcertProcess.startJava(
            folder, Map.of(), List.of(outstation[1].toString()), outstation[2], outstation[3]));
    parts.add(GridcertProcess.start(folder, withTopics("ingest")));
    parts.add(GridcertProcess.start(folder, withTopics("console")));

    var console = new Web(consolePort, Files.readString(folder.resolve("secrets/token")));
    eventually(
        () ->
            assertThat(console.json("api/state").get("devices").findValuesAsText("state"))
                .containsExactly("INSIDE", "INSIDE"));
    eventually(
        () ->
            assertThat(console.text("metrics"))
                .containsPattern("gridcert_alertmanager_requests_total.*\"success\"} [1-9]"));
    assertThat(console.text("healthz")).isNotEmpty();
    assertThat(new Web(ingestPort, null).text("healthz")).isNotEmpty();
    eventually(() -> assertThat(new Web(flinkPort, null).text("jobs")).contains("RUNNING"));
    assertThat(services.properties())
        .filteredOn(service -> service.getValue().get("image").asText().startsWith("gridcert:"))
        .allMatch(service -> ran.contains(service.getKey()));
  }

  private void layOutVolumes() throws Exception {
    for (String volume : List.of("secrets", "data", "site")) {
      Files.createDirectory(folder.resolve(volume));
    }
    Files.copy(EXAMPLE.resolve("grid.yaml"), folder.resolve("site/grid.yaml"));
    Files.writeString(
        folder.resolve("site/sources.yaml"),
        Files.readString(SOURCES).replace("outstation:2404", "127.0.0.1:" + outstationPort));
  }

  /** Starts the classes that the Flink image's scripts start. */
  private void startFlink() throws Exception {
    String properties =
        onLoopback(services.at("/jobmanager/environment/FLINK_PROPERTIES").asText());
    Files.writeString(
        folder.resolve("config.yaml"),
        properties + FLINK_ON_LOOPBACK.formatted(flinkPort, FreePorts.next()));
    List<Object> job = List.of(withTopics("jobmanager"));
    assertThat(job.get(0)).isEqualTo("standalone-job");
    startFlinkProcess(
        "container.entrypoint.StandaloneApplicationClusterEntryPoint",
        job.subList(1, job.size()).toArray());
    assertThat(command("taskmanager")).containsExactly("taskmanager");
    startFlinkProcess("runtime.taskexecutor.TaskManagerRunner");
  }

  private void startFlinkProcess(String main, Object... args) {
    List<String> launch =
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            "org.apache.flink." + main,
            "--configDir",
            folder.toString());
    parts.add(
        GridcertProcess.startJava(
            folder, Map.of("FLINK_CONF_DIR", folder.toString()), launch, args));
  }

  private Object[] withTopics(String service) {
    return GridcertProcess.words(command(service), "--topic-prefix=" + kafka.topicPrefix())
        .toArray();
  }

  private Object[] command(String service) {
    ran.add(service);
    return services
        .get(service)
        .get("command")
        .valueStream()
        .map(word -> onLoopback(word.asText()))
        .toArray();
  }

  private String onLoopback(String text) {
    String moved =
        text.replaceAll("^(--port=)?8080$", "$1" + consolePort)
            .replaceAll("^8082$", "" + ingestPort)
            .replaceAll("^2404$", "" + outstationPort)
            .replace("kafka:19092", kafka.bootstrap())
            .replace("alertmanager:9093", "127.0.0.1:" + alertmanager.web().port())
            .replace("port: 6122", "port: 0")
            .replace("address: jobmanager", "address: 127.0.0.1")
            .replace("0.0.0.0", "127.0.0.1");
    assertThat(moved).as("a host name that was not moved").doesNotContainPattern("[a-z]:\\d");
    return moved
        .replaceAll("/(secrets|data|site)/", folder + "/$1/")
        .replaceFirst("^/example/", EXAMPLE + "/");
  }
}
