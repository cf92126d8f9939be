package io.gridcert.app.demo;

import io.gridcert.app.run.Pipeline;
import io.gridcert.app.run.PipelineOptions;
import io.gridcert.app.run.SimulatedPmus;
import io.gridcert.app.service.Lifetime;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.scenario.ForcedDemoScenario;
import io.gridcert.ingest.synthetic.PmuReading;
import io.gridcert.messaging.kafka.KafkaSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code demo} command. */
@Command(
    name = "demo",
    description = {
      "Runs everything on the 39-bus example, in one process, and prints alerts as rows.",
      "A simulated grid serves C37.118 on loopback. Its loads drift, and one inverter after another"
          + " is driven out of its certified region and back. After the first minute a machine forces an oscillation."
    })
public final class DemoCommand implements Callable<Integer> {
  private static final long SEED = 39;

  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Keeps the bundle, topics and checkpoints. Default: a temporary directory.")
  @Nullable Path dataDir;

  @Mixin final PipelineOptions options = new PipelineOptions();

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    return Lifetime.run(
        lifetime -> {
          Path folder = dataDir == null ? lifetime.own(new TemporaryFolder()).path() : dataDir;
          var pipeline = new Pipeline(lifetime, options, folder, err);
          Grid grid = GridFile.read(unpackExample(folder));
          KafkaSettings kafka = pipeline.startKafka(grid);
          pipeline.monitor(lifetime.own(pmus(grid)), kafka);
          pipeline.ready();
        });
  }

  private static SimulatedPmus pmus(Grid grid) {
    GridModel model = GridModel.of(grid.facts(), grid.devices());
    var scenario = new ForcedDemoScenario(model, SEED);
    return new SimulatedPmus(
        model.devices(),
        grid.facts().frequencyHz(),
        seconds ->
            scenario.at(seconds).stream().map(point -> new PmuReading(point, true, true)).toList());
  }

  /** The jar holds the example, so the demo needs no source tree. */
  private static Path unpackExample(Path folder) throws IOException {
    Path example = Files.createDirectories(folder.resolve("demo-grid"));
    for (String name : List.of("grid.yaml", "ieee39.m")) {
      try (InputStream in = DemoCommand.class.getResourceAsStream("/ieee39/" + name)) {
        AtomicFile.write(example.resolve(name), Objects.requireNonNull(in, name)::transferTo);
      }
    }
    return example.resolve("grid.yaml");
  }
}
