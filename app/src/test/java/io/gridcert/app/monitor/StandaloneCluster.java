package io.gridcert.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.gridcert.app.testing.FreePorts;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.app.testing.TopicReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/** A JobManager and two TaskManagers as processes, which know nothing of gridcert or Kafka. */
final class StandaloneCluster implements AutoCloseable {
  private static final List<String> CLASS_PATH =
      Arrays.asList(System.getProperty("java.class.path").split(File.pathSeparator, -1));
  private static final String IN_A_DISTRIBUTION =
      "(flink-(?!connector-kafka)|log4j-|slf4j-|commons-|kryo|objenesis|minlog|reflectasm|javassist"
          + "|snakeyaml-engine|snappy|lz4|jsr305|async-profiler).*\\.jar";

  private final Path folder;
  private final int restPort = FreePorts.next();
  private final List<GridcertProcess> processes = new ArrayList<>();
  private final List<GridcertProcess> servers = new ArrayList<>();
  private final Map<String, GridcertProcess> taskManagers = new HashMap<>();

  StandaloneCluster(Path folder) throws IOException {
    this.folder = folder;
    Files.writeString(folder.resolve("config.yaml"), configuration());
    start("runtime.entrypoint.StandaloneSessionClusterEntrypoint", "--configDir", folder);
    for (String id : List.of("one", "two")) {
      taskManagers.put(
          id,
          start(
              "runtime.taskexecutor.TaskManagerRunner",
              "--configDir",
              folder,
              "-Dtaskmanager.resource-id=" + id));
    }
    servers.addAll(processes);
  }

  /** Does as {@code flink run -d -p 2 -c ClusterJob gridcert.jar FLAGS}, and gives the job's id. */
  String submit(Object... flags) throws IOException {
    waitUntil(() -> get("/overview").path("taskmanagers").asInt() == 2);
    GridcertProcess client =
        start(
            "client.cli.CliFrontend",
            "run",
            "-d",
            "-p",
            2,
            "-c",
            ClusterJob.class.getName(),
            jobJar(),
            flags);
    assertThat(client.awaitExit()).as(client.out() + client.err()).isZero();
    return client.awaitOut("JobID (\\w+)").group(1);
  }

  /**
   * Waits until outages have been counted on exactly these TaskManagers, by each of the job's
   * tasks.
   */
  void awaitOutagesCountedOn(String job, String... managers) {
    waitUntil(
        () -> {
          String vertex =
              get("/jobs/" + job)
                  .path("vertices")
                  .valueStream()
                  .filter(one -> one.path("name").asText().equals("outages"))
                  .findFirst()
                  .orElseThrow()
                  .path("id")
                  .asText();
          String route = "/jobs/" + job + "/vertices/" + vertex;
          List<String> counting = new ArrayList<>();
          for (JsonNode task : get(route).path("subtasks")) {
            JsonNode counts =
                get(
                    route
                        + "/subtasks/"
                        + task.path("subtask")
                        + "/metrics?get=outages.gridcert.outageCounts");
            counting.add(
                counts.path(0).path("value").asLong() > 0
                    ? task.path("taskmanager-id").asText()
                    : "none");
          }
          return Set.copyOf(counting).equals(Set.of(managers));
        });
  }

  void awaitCheckpoint(String job) {
    waitUntil(() -> checkpoints(job, "completed") > 0);
  }

  void awaitRestore(String job) {
    waitUntil(() -> checkpoints(job, "restored") > 0);
  }

  /** Kills one that runs tasks of the job, after checking that both do. */
  void killATaskManager() throws IOException {
    assertThat(get("/taskmanagers").path("taskmanagers"))
        .hasSize(2)
        .allMatch(manager -> manager.path("freeSlots").asInt() == 1);
    GridcertProcess lost = taskManagers.get("one");
    servers.remove(lost);
    lost.kill();
  }

  /** How many checkpoints were "completed" or "restored". */
  private int checkpoints(String job, String what) throws IOException {
    return get("/jobs/" + job + "/checkpoints").path("counts").path(what).asInt();
  }

  @Override
  public void close() {
    processes.forEach(GridcertProcess::kill);
  }

  private GridcertProcess start(String main, Object... args) {
    String flinkOnly =
        CLASS_PATH.stream()
            .filter(entry -> new File(entry).getName().matches(IN_A_DISTRIBUTION))
            .collect(Collectors.joining(File.pathSeparator));
    var process =
        GridcertProcess.startJava(
            folder,
            Map.of("FLINK_CONF_DIR", folder.toString()),
            List.of("-cp", flinkOnly, "org.apache.flink." + main),
            args);
    processes.add(process);
    return process;
  }

  /** The packaged jar; before packaging, as in an IDE, one that points to the classes. */
  private Path jobJar() throws IOException {
    if (System.getProperty("gridcert.jar") != null) {
      return Path.of(System.getProperty("gridcert.jar"));
    }
    var manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            CLASS_PATH.stream()
                .map(entry -> new File(entry).toURI().toString())
                .collect(Collectors.joining(" ")));
    Path jar = folder.resolve("job.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }

  private JsonNode get(String route) throws IOException {
    try (InputStream in = URI.create("http://127.0.0.1:" + restPort + route).toURL().openStream()) {
      return new JsonMapper().readTree(in);
    }
  }

  private void waitUntil(Callable<Boolean> condition) {
    await()
        .atMost(TopicReader.PATIENCE)
        .ignoreExceptionsInstanceOf(IOException.class)
        .failFast(
            () -> servers.forEach(p -> assertThat(p.isAlive()).as(p.out() + p.err()).isTrue()))
        .until(condition);
  }

  private String configuration() {
    return """
        jobmanager.rpc.address: 127.0.0.1
        jobmanager.rpc.port: %d
        jobmanager.bind-host: 127.0.0.1
        rest.address: 127.0.0.1
        rest.bind-address: 127.0.0.1
        rest.port: %d
        taskmanager.host: 127.0.0.1
        taskmanager.bind-host: 127.0.0.1
        taskmanager.numberOfTaskSlots: 2
        taskmanager.load-balance.mode: SLOTS
        taskmanager.cpu.cores: 1
        taskmanager.memory.task.heap.size: 256m
        taskmanager.memory.managed.size: 0m
        taskmanager.memory.network.min: 16m
        taskmanager.memory.network.max: 16m
        taskmanager.memory.framework.heap.size: 128m
        taskmanager.memory.framework.off-heap.size: 128m
        taskmanager.memory.task.off-heap.size: 0m
        taskmanager.memory.jvm-metaspace.size: 256m
        taskmanager.memory.jvm-overhead.min: 192m
        taskmanager.memory.jvm-overhead.max: 192m
        execution.checkpointing.dir: %s
        web.refresh-interval: 200ms
        metrics.fetcher.update-interval: 500ms
        heartbeat.interval: 1s
        cluster.registration.error-delay: 500ms
        pekko.ask.timeout: 60s
        """
        .formatted(FreePorts.next(), restPort, folder.resolve("checkpoints").toUri());
  }
}
