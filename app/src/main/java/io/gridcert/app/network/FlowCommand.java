package io.gridcert.app.network;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.file.NetworkFile;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Listing;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridcert flow}. */
@Command(
    name = "flow",
    description = {
      "Solves the power flow, and prints a row a bus.",
      "pMw and qMvar are what the bus's generators inject. A bus that is not energised has v = 0."
    })
public final class FlowCommand implements Callable<Integer> {
  private static final PhasorPoint DEAD = new PhasorPoint(0, 0, 0, 0);

  @Spec @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "NETWORK|GRID",
      description =
          "A MATPOWER .m file, a PSS/E .raw or .rawx file, or a grid file that names one.")
  Path file = Path.of("");

  @Option(
      names = "--reactive-limits",
      description = "A generator at its reactive limit stops holding its voltage.")
  boolean reactiveLimits;

  @Mixin final FormatOption format = new FormatOption();

  @Override
  public Integer call() {
    Solution flow = NetworkFile.isOne(file) ? ofNetwork() : ofGrid();
    if (!flow.network().unmodelled().isEmpty()) {
      warn(List.of("Left out, as unmodelled: " + Listing.of(flow.network().unmodelled()) + "."));
    }
    try (Rows rows =
        format.rows("bus", "v", "angleDeg", "pMw", "qMvar", "loadMw", "loadMvar", "name")) {
      for (Bus bus : flow.network().buses()) {
        if (bus.kind() != Bus.Kind.STAR) {
          PhasorPoint at = flow.at(bus.number()).orElse(DEAD);
          double loadMw = at.v() > 0 ? bus.demand().mw().at(at.v()) : 0;
          double loadMvar = at.v() > 0 ? bus.demand().mvar().at(at.v()) : 0;
          rows.add(
              bus.number(),
              at.v(),
              at.angleDeg(),
              at.pMw(),
              at.qMvar(),
              loadMw,
              loadMvar,
              bus.name());
        }
      }
    }
    return ExitStatus.GOOD;
  }

  private Solution ofNetwork() {
    Solution flow = NetworkFile.solve(file, NetworkFile.read(file), reactiveLimits);
    warn(flow.notes());
    return flow;
  }

  private Solution ofGrid() {
    Grid grid = reactiveLimits ? GridFile.readWithReactiveLimits(file) : GridFile.read(file);
    warn(grid.warnings());
    return grid.flow()
        .orElseThrow(
            () ->
                new InputException(file + ": there is no network to solve; add the key 'network'"));
  }

  private void warn(List<String> sentences) {
    sentences.forEach(
        sentence ->
            Objects.requireNonNull(spec)
                .commandLine()
                .getErr()
                .println("note: " + Printable.of(sentence)));
  }
}
