package io.gridcert.app.oscillations;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.api.Internal;
import io.gridcert.core.damping.MeasuredMode;
import io.gridcert.core.damping.RecordingSurvey;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.text.Printable;
import io.gridcert.ingest.service.RecordedSamples;
import io.gridcert.ingest.sources.Sources;
import io.gridcert.ingest.sources.SourcesFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridcert oscillations}. */
@Internal
@Command(
    name = "oscillations",
    header = "Finds oscillations and their sources in PMU recordings. It needs no model.",
    description = {
      "It prints a row an oscillation. Amplitudes are from zero to peak, at the device that swings most.",
      "The exit status is 1 if there is an oscillation. See docs/oscillations.md."
    })
public final class OscillationsCommand implements Callable<Integer> {
  private static final String NO_MODES =
      "No mode could be measured, which does not show that the modes are well damped.";
  private static final String UNSEEN_MODES =
      "A mode is listed only if it lies from 0.1 to 2 Hz, and the measured devices show it clearly.";

  @Spec @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCES",
      description = "A sources file of recordings; see docs/sources.md.")
  Path file = Path.of("");

  @Option(
      names = "--ambient",
      description =
          "Prints a row a measured mode, least damped first. It needs a ring-down, or over 2 minutes of samples.")
  boolean ambient;

  @Option(
      names = "--plot",
      paramLabel = "FILE.html",
      description = "Draws the traces, the spectrum and the energy by device.")
  @Nullable Path plot;

  @Mixin final FormatOption format = new FormatOption();

  @Override
  public Integer call() {
    Stream.ofNullable(plot).forEach(AtomicFile::requireWritable);
    Sources sources = SourcesFile.read(file);
    var survey = new RecordingSurvey();
    var sketch = new RecordingSketch(survey.monitor());
    InputException unread = read(sources, survey, plot == null ? survey : survey.andThen(sketch));
    List<Oscillation> found = survey.oscillations();
    List<MeasuredMode> modes = ambient ? survey.modes() : List.of();
    if (ambient && modes.isEmpty() && found.isEmpty() && !survey.holdsAmbientData()) {
      throw new InputException(
          file
              + ": it holds no ring-down, and is too short to show the damping without one. Give over 2 minutes, or better 10");
    }
    List<String> notes = new ArrayList<>(survey.limits(mapped(sources)));
    if (ambient) {
      printModes(modes);
      notes.add(modes.isEmpty() ? NO_MODES : UNSEEN_MODES);
    } else {
      print(found);
    }
    say(survey.scope() + (found.isEmpty() ? " No oscillation was found." : ""));
    found.forEach(each -> say(OscillationPage.headline(each) + ". " + each.source().sentence()));
    notes.forEach(note -> say("note: " + note));
    if (plot != null) {
      notes.add(0, survey.scope());
      Stream.ofNullable(unread).forEach(e -> notes.add("Not all was read: " + e.getMessage()));
      AtomicFile.write(
          plot,
          OscillationPage.html(String.valueOf(file.getFileName()), sketch, found, modes, notes));
    }
    if (unread != null) {
      throw unread;
    }
    return found.isEmpty() ? ExitStatus.GOOD : ExitStatus.NOT_CERTIFIED;
  }

  /** Returns the fault of a recording that could be read only in part. */
  private @Nullable InputException read(
      Sources sources, RecordingSurvey survey, Consumer<List<SampleBatch>> out) {
    try {
      RecordedSamples.read(sources, out, warning -> say("warning: " + warning));
    } catch (InputException e) {
      if (!survey.hasWatched()) {
        throw e;
      }
      return e;
    }
    if (!survey.hasWatched()) {
      throw new InputException(
          file
              + ": no device has 26 s of good samples at two or more a second, so nothing can be said. Give a longer"
              + " recording, or see what is wrong with 'gridcert ingest --print --fast'");
    }
    return null;
  }

  private void print(List<Oscillation> found) {
    try (Rows rows =
        format.rows(
            "start",
            "detectedAt",
            "end",
            "hz",
            "amplitudeMw",
            "amplitudeMvar",
            "sources",
            "finding",
            "harmonicsHz")) {
      for (Oscillation each : found) {
        Long end = each.endSecond();
        rows.add(
            Instant.ofEpochSecond(each.startSecond()),
            Instant.ofEpochSecond(each.detectedSecond()),
            end == null ? null : Instant.ofEpochSecond(end),
            millihertz(each.hz()),
            each.peak().mw(),
            each.peak().mvar(),
            each.source().devices(),
            each.source().outcome(),
            each.harmonicsHz().stream().map(OscillationsCommand::millihertz).toList());
      }
    }
  }

  private void printModes(List<MeasuredMode> modes) {
    try (Rows rows = format.rows("hz", "damping", "dampingError", "devices", "from", "until")) {
      for (MeasuredMode mode : modes) {
        rows.add(
            mode.hz(),
            mode.damping(),
            mode.dampingError(),
            mode.devices(),
            mode.from(),
            Instant.ofEpochSecond(mode.untilSecond()));
      }
    }
  }

  private static double millihertz(double hz) {
    return Math.rint(1000 * hz) / 1000;
  }

  private static List<String> mapped(Sources sources) {
    return sources.all().stream()
        .flatMap(source -> source.devices().stream())
        .map(mapping -> mapping.profile().device())
        .distinct()
        .toList();
  }

  private void say(String line) {
    PrintWriter err = Objects.requireNonNull(spec).commandLine().getErr();
    err.println(Printable.of(line));
    err.flush();
  }
}
