package io.gridcert.app.run;

import io.gridcert.app.service.DataDirectory;
import io.gridcert.app.service.Lifetime;
import io.gridcert.core.device.Device;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.ingest.service.Ingest;
import io.gridcert.ingest.sources.Sources;
import io.gridcert.ingest.sources.SourcesFile;
import io.gridcert.messaging.kafka.KafkaSettings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code run} command. */
@Command(
    name = "run",
    description = {
      "Monitors your grid in one process: certifies what has changed, starts Kafka, the job and the"
          + " console, and prints alerts as rows.",
      "Estimates come from --sources, from 'gridcert publish', or from any Kafka producer."
    })
public final class RunCommand implements Callable<Integer> {
  private static final int MOST_NAMED = 10;

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "GRID", description = "The grid file.", arity = "1")
  Path gridFile = Path.of("");

  @Option(
      names = "--sources",
      paramLabel = "FILE",
      description = "The PMUs, RTUs and recordings to read, as for 'gridcert ingest'.")
  @Nullable Path sourcesFile;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Keeps the bundle, topics and checkpoints. Default: ${DEFAULT-VALUE}.")
  Path dataDir = Path.of(DataDirectory.DEFAULT);

  @Mixin final PipelineOptions options = new PipelineOptions();

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    return Lifetime.run(
        lifetime -> {
          Grid grid = GridFile.read(gridFile);
          Sources sources = sourcesFile == null ? null : SourcesFile.read(sourcesFile);
          if (sources != null) {
            Ingest.check(sources);
            List<String> devices = grid.devices().stream().map(Device::id).toList();
            warn("these mapped ids are not in the grid file", sources.devices(), devices);
            warn("no source maps these devices", devices, sources.devices());
          }
          var pipeline = new Pipeline(lifetime, options, dataDir, err);
          KafkaSettings kafka = pipeline.start(grid);
          if (sources == null) {
            err.println(
                "Send estimates with: gridcert publish FILE --bootstrap " + kafka.bootstrap());
          } else {
            pipeline.ingest(sources, kafka);
          }
          pipeline.ready();
        });
  }

  private void warn(String what, List<String> ids, List<String> known) {
    Set<String> others = new HashSet<>(known);
    List<String> unmatched = ids.stream().filter(id -> !others.contains(id)).toList();
    if (!unmatched.isEmpty()) {
      int more = unmatched.size() - MOST_NAMED;
      String names = String.join(", ", more > 0 ? unmatched.subList(0, MOST_NAMED) : unmatched);
      spec.commandLine()
          .getErr()
          .println(
              "warning: %s: %s: %s%s"
                  .formatted(
                      sourcesFile,
                      what,
                      Printable.of(names),
                      more > 0 ? " and " + more + " more" : ""));
    }
  }
}
