package io.gridcert.app.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.Cli;
import io.gridcert.core.testing.TestFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IngestCommandTest {
  @TempDir Path folder;

  @Test
  void aRecordingsEstimatesCanBeChecked() throws Exception {
    Path bundle = folder.resolve("bundle.json");
    assertThat(
            Cli.run("certify", TestFiles.project("examples/scada/grid.yaml"), "-o", bundle)
                .status())
        .isZero();

    Cli printed = Cli.run("ingest", Recorded.twoSeconds(folder), "--print", "--fast");
    Path estimates = Files.writeString(folder.resolve("estimates.jsonl"), printed.out());
    Cli checked = Cli.run("check", bundle, estimates, "--format=csv");

    assertThat(printed.status()).isZero();
    assertThat(checked.out())
        .contains("G1,2026-03-01T12:00:01.000Z,TRANSIENT", "G1,2026-03-01T12:00:02.000Z,INSIDE");
  }

  @Test
  void aWrongChannelIsRefusedBeforeKafkaIsTried() throws Exception {
    Path sources = Recorded.twoSeconds(folder);
    Files.writeString(sources, Files.readString(sources).replace("I1", "IA"));

    Cli run = Cli.run("ingest", sources, "--bootstrap=no port here");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("sources.yaml:11", "The phasor channels are: V1, I1");
  }

  @Test
  void fullSpeedIsOnlyForPrintedRecordings() {
    assertThat(Cli.run("ingest", Recorded.twoSeconds(folder), "--fast").err())
        .contains("needs --print");
    assertThat(
            Cli.run("ingest", TestFiles.project("examples/scada/sources.yaml"), "--print", "--fast")
                .err())
        .contains("only recordings");
  }
}
