package io.gridcert.benchmarks.pipeline;

import static io.gridcert.benchmarks.measure.BenchmarkFigures.print;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridcert.benchmarks.measure.ScratchFolder;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmarks/run start}. */
@Command(
    name = "start",
    header =
        "Times './gridcert demo' from a cold JVM to a certified grid, and takes its peak memory.")
public final class StartBenchmark implements Callable<Integer> {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Option(names = "--seconds", description = "How long the demo runs. Default: ${DEFAULT-VALUE}.")
  int seconds = 60;

  @Option(names = "--java-options", description = "For the demo's JVM.")
  String javaOptions = "";

  @Override
  public Integer call() throws IOException, InterruptedException {
    long startNs = System.nanoTime();
    try (ScratchFolder scratch = ScratchFolder.create();
        LauncherProcess demo =
            new LauncherProcess(
                scratch.folder(),
                javaOptions,
                "demo",
                "--port=0",
                "--kafka-port=0",
                "--data-dir=" + scratch.folder().resolve("data"))) {
      URI state = URI.create(demo.await("Console: (\\S+)\\s")).resolve("/api/state");
      double firstS = Double.NaN;
      double certifiedS = Double.NaN;
      for (double atS = 0;
          atS < seconds && demo.isAlive();
          atS = (double) (System.nanoTime() - startNs) / 1e9) {
        if (Double.isNaN(certifiedS)) {
          JsonNode now = read(state);
          boolean judged = now.path("devices").findValuesAsText("state").contains("INSIDE");
          firstS = Double.isNaN(firstS) && judged ? atS : firstS;
          certifiedS = now.at("/grid/state").asText().equals("CERTIFIED") ? atS : Double.NaN;
        }
        Thread.sleep(200);
      }
      print(
          "first device INSIDE after %.1f s (target 20), grid CERTIFIED after %.1f s",
          firstS, certifiedS);
      print(
          "peak resident memory in %d s: %,.0f MB (target 1,024); CPU %.0f s",
          seconds, demo.peakResidentMb(), demo.cpuSeconds());
    }
    return 0;
  }

  private static JsonNode read(URI address) throws IOException {
    try (InputStream in = address.toURL().openStream()) {
      return JSON.readTree(in);
    }
  }
}
