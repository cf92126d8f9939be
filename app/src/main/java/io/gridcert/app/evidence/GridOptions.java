package io.gridcert.app.evidence;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The grid that a command examines, as a picocli mixin. */
final class GridOptions {
  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  @Parameters(paramLabel = "GRID", description = "A grid file that names a network.")
  Path path = Path.of("");

  @Option(
      names = "--bundle",
      paramLabel = "FILE",
      description = "A bundle of this grid, whose certificates are reused and not designed again.")
  @Nullable Path bundle;

  ExaminedGrid read(int mostStates) {
    return new ExaminedGrid(path, bundle, mostStates, err());
  }

  String version() {
    return String.join(" ", Objects.requireNonNull(command).root().version());
  }

  PrintWriter err() {
    return Objects.requireNonNull(command).commandLine().getErr();
  }
}
