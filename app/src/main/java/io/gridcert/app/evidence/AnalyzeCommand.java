package io.gridcert.app.evidence;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.ReportInputs;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.asbuilt.GridOutage;
import io.gridcert.grid.count.ModeCount;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.modes.Completeness;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.ModesPage;
import io.gridcert.grid.modes.ModesPage.Labelled;
import io.gridcert.grid.modes.Participation;
import io.gridcert.grid.modes.Spectrum;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    header = "Finds the modes of the whole grid at its dispatch point, and after outages.",
    description = {
      "A row an eigenvalue, least damped first: real (1/s), imag (rad/s), hz, damping (a ratio), kind, and the devices"
          + " that take most part. A zero of kind common-angle or common-speed is no instability.",
      "With outages, a row an outage: outage, state (STABLE, LOW_DAMPING, UNSTABLE or UNKNOWN), and the least damped"
          + " mode's damping, hz and devices.",
      "This is the central method: it judges one operating point, and certifies nothing."
    })
public final class AnalyzeCommand implements Callable<Integer> {
  private static final double DEFAULT_DAMPING = 0.03;
  static final int MOST_STATES = 1500;
  static final String MOST_STATES_HELP =
      "The most states for which all eigenvalues are computed. Default: " + MOST_STATES + ".";

  @Mixin final GridOptions grid = new GridOptions();
  @Mixin final CountOptions count = new CountOptions();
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
      description =
          "The required damping, such as 0 or 0.03. Exits with 0 only if every state is STABLE."
              + " Without it, states are judged by the grid file's lowDamping, or 0.03.")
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
    count.check(minDamping);
    boolean passes;
    if (count.isAsked()) {
      AsBuiltStudy study = countModes();
      // No rows would read as no weak modes.
      if (!count.hasOutages() && !study.intact().counted()) {
        return ExitStatus.NOT_CERTIFIED;
      }
      passes = study.isStableThroughout();
    } else {
      passes = solveDensely();
    }
    return minDamping == null || passes ? ExitStatus.GOOD : ExitStatus.NOT_CERTIFIED;
  }

  /** Whether it has the damping that is asked for. */
  private boolean solveDensely() {
    ExaminedGrid subject = grid.read(mostStates);
    GridState state = subject.atDispatch(controllers);
    Spectrum spectrum = Spectrum.of(state);
    List<String> simplified = Completeness.simplified(state);
    writePlot(subject, state, spectrum);
    print(spectrum);
    grid.err().println(controllers.label() + ". " + ModesPage.finding(spectrum, simplified));
    double level = Objects.requireNonNullElse(minDamping, 0.0);
    return simplified.isEmpty()
        && spectrum.distinct().stream().noneMatch(mode -> fails(mode, level));
  }

  /**
   * As in the count, rounding decides nothing: an undamped swing fails, and a neutral mode does
   * not.
   */
  private static boolean fails(Mode mode, double level) {
    if (level < 0) {
      return mode.damping() < level;
    }
    return mode.grows()
        || (Math.hypot(mode.real(), mode.imag()) > ModeCount.NEUTRAL_RADIUS && mode.isUnder(level));
  }

  private AsBuiltStudy countModes() {
    List<List<String>> inputs =
        count.report == null && plot == null
            ? List.of()
            : ReportInputs.rows(
                grid.path, Arrays.asList(grid.bundle, count.outagesFile), grid.version());
    ExaminedGrid subject = grid.read(Integer.MAX_VALUE);
    GridState state = subject.atDispatch(controllers);
    List<GridOutage> given = count.givenOutages(state);
    var study = new AsBuiltStudy(subject, state, requiredDamping(subject), count.below, grid.err());
    study.countOutages(given, count.chosen);
    if (count.advise || count.report != null) {
      study.findAdvice();
    }
    if (count.report != null) {
      study.countOtherLoads();
      AtomicFile.write(count.report, study.html(controllers.label(), inputs));
    }
    if (count.below == null && !count.hasOutages() && state.states() <= mostStates) {
      Spectrum spectrum = Spectrum.of(state);
      writePlot(subject, state, spectrum);
      print(spectrum);
    } else {
      if (plot != null) {
        AtomicFile.write(plot, study.html(controllers.label(), inputs));
      }
      if (count.hasOutages()) {
        AsBuiltRows.printOutages(study.afterOutages(), format);
      } else {
        AsBuiltRows.printModes(study.intact(), count.below, format);
      }
    }
    study.summary(controllers.label()).forEach(line -> grid.err().println(Printable.of(line)));
    return study;
  }

  private double requiredDamping(ExaminedGrid subject) {
    if (minDamping != null) {
      return minDamping;
    }
    double level = Objects.requireNonNullElse(subject.facts().lowDampingRatio(), DEFAULT_DAMPING);
    CountOptions.requireLevel(grid.path + ": lowDamping", level);
    return level;
  }

  private void writePlot(ExaminedGrid subject, GridState state, Spectrum spectrum) {
    if (plot != null) {
      var main = new Labelled(controllers.label(), spectrum);
      AtomicFile.write(
          plot,
          ModesPage.html(
              subject.name(),
              main,
              uncontrolled(subject, state),
              subject.notes(),
              Completeness.simplified(state)));
    }
  }

  private void print(Spectrum spectrum) {
    var participation = new Participation(spectrum.matrix());
    Map<List<Double>, String> byPair = new HashMap<>();
    try (Rows rows = format.rows(AsBuiltRows.MODE_COLUMNS)) {
      for (Mode mode : spectrum.modes()) {
        String devices =
            byPair.computeIfAbsent(
                List.of(mode.real(), mode.hz()),
                pair -> Participation.describe(participation.leading(mode)));
        AsBuiltRows.add(rows, mode, devices);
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
