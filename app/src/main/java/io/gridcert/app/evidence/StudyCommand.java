package io.gridcert.app.evidence;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.modes.Completeness;
import io.gridcert.offline.certify.Settings;
import io.gridcert.offline.study.Finding;
import io.gridcert.offline.study.Outage;
import io.gridcert.offline.study.Study;
import io.gridcert.offline.study.StudyPage;
import io.gridcert.offline.study.Tally;
import io.gridcert.offline.study.Trial;
import io.gridcert.offline.study.Variation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gridcert study}. */
@Command(
    name = "study",
    header = "Holds the certificates against central eigenvalues, in random scenarios or outages.",
    description = {
      "Every controller is in service, proposed ones too. A row counts the scenarios of one level: certified, conservative"
          + " (stable but not certified), unstable, not converged, and certified yet unstable.",
      "The last must be 0; the exit status is 1 if it is not. overloads are the conservative scenarios that fail only at devices beyond their ratings. The times are CPU seconds, summed over the scenarios."
    })
public final class StudyCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 1024;
  private static final List<String> LEVEL_COLUMNS =
      List.of(
          "method",
          "vary",
          "percent",
          "scenarios",
          "certified",
          "conservative",
          "unstable",
          "notConverged",
          "certifiedYetUnstable",
          "overloads",
          "meanDutyMva",
          "mostDutyMva",
          "localSeconds",
          "centralSeconds");
  private static final List<String> OUTAGE_COLUMNS =
      List.of(
          "method",
          "from",
          "to",
          "circuit",
          "splits",
          "headroom",
          "damping",
          "dutyMva",
          "device",
          "finding");

  @Mixin final GridOptions grid = new GridOptions();
  @Mixin final FormatOption format = new FormatOption();

  @Option(names = "--scenarios", paramLabel = "N", description = "At each level. Default: 1000.")
  int scenarios = 1000;

  @Option(
      names = "--levels",
      split = ",",
      paramLabel = "PERCENT",
      description = "Default: 10,20,30,35,40,45.")
  List<Double> levels = List.of(10.0, 20.0, 30.0, 35.0, 40.0, 45.0);

  @Option(
      names = "--vary",
      split = ",",
      paramLabel = "WHAT",
      description = "loads, redispatch, or by default both.")
  List<Variation> variations = List.of(Variation.values());

  @Option(
      names = "--method",
      split = ",",
      paramLabel = "METHOD",
      description = "atlas, paper, or by default both. With --outages the default is atlas.")
  List<Settings.Method> methods = List.of();

  @Option(
      names = "--outages",
      description = "Takes out each branch in turn, in place of random scenarios.")
  boolean outages;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one a core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--plot",
      paramLabel = "FILE.html",
      description = "Draws the equilibria over the regions.")
  @Nullable Path plot;

  @Option(names = "--max-states", paramLabel = "N", description = AnalyzeCommand.MOST_STATES_HELP)
  int mostStates = AnalyzeCommand.MOST_STATES;

  private long falseCertificates;
  private List<String> simplified = List.of();

  @Override
  public Integer call() {
    checkOptions();
    ExaminedGrid subject = grid.read(mostStates);
    simplified = subject.simplified();
    List<Settings.Method> chosen =
        !methods.isEmpty()
            ? methods
            : outages ? List.of(Settings.Method.ATLAS) : List.of(Settings.Method.values());
    List<Bundle> bundles =
        chosen.stream()
            .map(
                method ->
                    subject.certify(new Settings(method, Settings.DEFAULT.maxGain()), threads))
            .toList();
    StudyPage page = plot == null ? null : new StudyPage(subject.name(), simplified);
    try (Rows rows = format.rows(outages ? OUTAGE_COLUMNS : LEVEL_COLUMNS)) {
      for (int i = 0; i < chosen.size(); i++) {
        try (Study study = new Study(bundles.get(i), threads)) {
          if (outages) {
            runOutages(study, EvidenceCells.word(chosen.get(i)), rows, page);
          } else {
            runLevels(study, EvidenceCells.word(chosen.get(i)), rows, page);
          }
        }
      }
    }
    if (plot != null && page != null) {
      AtomicFile.write(plot, page.html(subject.notes()));
    }
    grid.err()
        .println(
            simplified.isEmpty()
                ? "Certified yet unstable: " + falseCertificates + "."
                : Printable.of(Completeness.indicative(simplified))
                    + " Certified yet growing, on these models: "
                    + falseCertificates
                    + ".");
    return falseCertificates == 0 ? ExitStatus.GOOD : ExitStatus.NOT_CERTIFIED;
  }

  private void runLevels(Study study, String method, Rows rows, @Nullable StudyPage page) {
    for (Variation variation : variations) {
      List<Tally> tallies = new ArrayList<>();
      for (double percent : levels) {
        grid.err()
            .println(
                "studying "
                    + method
                    + ", "
                    + EvidenceCells.word(variation)
                    + ", ±"
                    + percent
                    + "%");
        Tally tally = study.scenarios(variation, percent / 100, scenarios, seed);
        tallies.add(tally);
        falseCertificates += tally.count(Finding.CERTIFIED_YET_UNSTABLE);
        rows.add(
            method,
            EvidenceCells.word(variation),
            percent,
            tally.scenarios(),
            tally.count(Finding.CERTIFIED),
            tally.count(Finding.CONSERVATIVE),
            tally.count(Finding.UNSTABLE),
            tally.count(Finding.NOT_CONVERGED),
            tally.count(Finding.CERTIFIED_YET_UNSTABLE),
            tally.overloads(),
            EvidenceCells.finite(tally.meanDutyMva()),
            EvidenceCells.finite(tally.mostDutyMva()),
            tally.localSeconds(),
            tally.centralSeconds());
      }
      if (page != null) {
        page.addScenarios(method, study.bundle(), tallies);
      }
    }
  }

  private void runOutages(Study study, String method, Rows rows, @Nullable StudyPage page) {
    List<Outage> all = study.outages();
    for (Outage outage : all) {
      Trial trial = outage.trial();
      falseCertificates += trial.finding() == Finding.CERTIFIED_YET_UNSTABLE ? 1 : 0;
      rows.add(
          method,
          outage.branch().from(),
          outage.branch().to(),
          outage.circuit(),
          outage.splits(),
          EvidenceCells.finite(outage.headroom()),
          EvidenceCells.finite(trial.leastDamping()),
          EvidenceCells.finite(trial.dutyMva()),
          outage.device(),
          simplified.isEmpty()
              ? EvidenceCells.word(trial.finding())
              : "indicative-" + EvidenceCells.word(trial.finding()).replace("unstable", "growing"));
    }
    if (page != null) {
      page.addOutages(method, study.bundle(), all);
    }
  }

  private void checkOptions() {
    if (scenarios < 1) {
      throw new InputException("--scenarios is " + scenarios + "; give 1 or more");
    }
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException("--threads is " + threads + "; give 1 to " + MOST_THREADS);
    }
    if (levels.isEmpty() || !levels.stream().allMatch(percent -> percent >= 0 && percent <= 100)) {
      throw new InputException("--levels is " + levels + "; give percentages from 0 to 100");
    }
    if (plot != null) {
      AtomicFile.requireWritable(plot);
    }
  }
}
