package io.gridcert.app.evidence;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.modes.Completeness;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.ModesPage;
import io.gridcert.grid.modes.ModesPage.Labelled;
import io.gridcert.grid.modes.Participation;
import io.gridcert.grid.modes.Spectrum;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gridcert analyze}. */
@Command(
    name = "analyze",
    header = "Prints every eigenvalue of the whole grid at its dispatch point.",
    description = {
      "A row an eigenvalue, least damped first: real (1/s), imag (rad/s), hz, damping (a ratio), kind, and the devices"
          + " that take most part. A zero of kind common-angle or common-speed is no instability.",
      "This is the central method: it judges one operating point, and certifies nothing."
    })
public final class AnalyzeCommand implements Callable<Integer> {
  static final int MOST_STATES = 1500;
  static final String MOST_STATES_HELP =
      "Refuses a larger grid at once. Default: " + MOST_STATES + ".";

  @Mixin final GridOptions grid = new GridOptions();
  @Mixin final FormatOption format = new FormatOption();

  @Option(names = "--controllers", paramLabel = "WHICH", description = ControllersInService.HELP)
  ControllersInService controllers = ControllersInService.INSTALLED;

  @Option(
      names = "--plot",
      paramLabel = "FILE.html",
      description = "Draws the s-plane, beside that of the grid with no controllers.")
  @Nullable Path plot;

  @Option(
      names = "--min-damping",
      paramLabel = "RATIO",
      description = "Exits with 1 if a mode has less damping than this, such as 0 or 0.03.")
  @Nullable Double minDamping;

  @Option(names = "--max-states", paramLabel = "N", description = MOST_STATES_HELP)
  int mostStates = MOST_STATES;

  @Override
  public Integer call() {
    if (plot != null) {
      AtomicFile.requireWritable(plot);
    }
    if (minDamping != null) {
      Require.finite("--min-damping", minDamping);
    }
    ExaminedGrid subject = grid.read(mostStates);
    GridState state = subject.atDispatch(controllers);
    Spectrum spectrum = Spectrum.of(state);
    List<String> simplified = Completeness.simplified(state);
    if (plot != null) {
      var main = new Labelled(controllers.label(), spectrum);
      AtomicFile.write(
          plot,
          ModesPage.html(
              subject.name(), main, uncontrolled(subject, state), subject.notes(), simplified));
    }
    print(spectrum);
    grid.err().println(controllers.label() + ". " + ModesPage.finding(spectrum, simplified));
    double least = spectrum.leastDamped().map(Mode::damping).orElse(1.0);
    return minDamping != null && (least < minDamping || !simplified.isEmpty())
        ? ExitStatus.NOT_CERTIFIED
        : ExitStatus.GOOD;
  }

  private void print(Spectrum spectrum) {
    var participation = new Participation(spectrum.matrix());
    Map<List<Double>, String> byPair = new HashMap<>();
    try (Rows rows = format.rows("real", "imag", "hz", "damping", "kind", "devices")) {
      for (Mode mode : spectrum.modes()) {
        String devices =
            byPair.computeIfAbsent(
                List.of(mode.real(), mode.hz()),
                pair -> Participation.describe(participation.leading(mode)));
        rows.add(
            mode.real(),
            mode.imag(),
            mode.hz(),
            mode.damping(),
            EvidenceCells.word(mode.kind()),
            devices);
      }
    }
  }

  private Optional<Labelled> uncontrolled(ExaminedGrid subject, GridState state) {
    if (IntStream.range(0, state.model().devices().size()).noneMatch(state::hasController)) {
      return Optional.empty();
    }
    try {
      Spectrum bare = Spectrum.of(subject.atDispatch(ControllersInService.NONE));
      return Optional.of(new Labelled(ControllersInService.NONE.label(), bare));
    } catch (InputException e) {
      grid.err()
          .println("note: The plot cannot show the grid with no controllers, as it is singular.");
      return Optional.empty();
    }
  }
}
