package io.gridcert.app.oscillations;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.api.Internal;
import io.gridcert.core.damping.RecordingSurvey;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.core.text.Printable;
import io.gridcert.ingest.service.RecordedSamples;
import io.gridcert.ingest.sources.Sources;
import io.gridcert.ingest.sources.SourcesFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
  @Spec @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCES",
      description = "A sources file of recordings; see docs/sources.md.")
  Path file = Path.of("");

  @Mixin final FormatOption format = new FormatOption();

  @Override
  public Integer call() {
    Sources sources = SourcesFile.read(file);
    var survey = new RecordingSurvey();
    InputException unread = null;
    try {
      RecordedSamples.read(sources, survey, warning -> say("warning: " + warning));
    } catch (InputException e) {
      if (!survey.hasWatched()) {
        throw e;
      }
      unread = e;
    }
    if (!survey.hasWatched()) {
      throw new InputException(
          file
              + ": no device has 26 s of good samples at two or more a second, so nothing can be said. Give a longer"
              + " recording, or see what is wrong with 'gridcert ingest --print --fast'");
    }
    List<Oscillation> found = survey.oscillations();
    print(found);
    say(survey.scope() + (found.isEmpty() ? " No oscillation was found." : ""));
    survey.limits(mapped(sources)).forEach(limit -> say("note: " + limit));
    if (unread != null) {
      throw unread;
    }
    return found.isEmpty() ? ExitStatus.GOOD : ExitStatus.NOT_CERTIFIED;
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
    if (Boolean.getBoolean("dbg"))
      found.forEach(
          o ->
              o.devices()
                  .forEach(
                      d ->
                          say(
                              String.format(
                                  "%s P %.1f Q %.1f W %.4g +- %.2g app %.3g X %.3g +- %.2g",
                                  d.device(),
                                  d.amplitudeMw(),
                                  d.amplitudeMvar(),
                                  d.flow(),
                                  d.energyFlowError(),
                                  d.apparentFlow(),
                                  d.voltagePush(),
                                  d.voltagePushError()))));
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
