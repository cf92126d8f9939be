package io.gridcert.app.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.gridcert.app.testing.Cli;
import io.gridcert.core.testing.TestFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecodeCommandTest {
  private static final Set<Integer> NUMERIC_COLUMNS = Set.of(4, 7, 8);
  private static final double WIRESHARKS_ROUNDING = 0.000_551;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"four-pmus", "integer-phasors", "voltage-and-current"})
  void rowsAreThoseOfThePublicFiles(String name) throws Exception {
    Cli run = Cli.run("decode", TestFiles.publicData("c37118/" + name + ".bin"), "--format=csv");

    List<String> expected =
        Files.readAllLines(TestFiles.publicData("c37118/" + name + ".expected.csv"));
    List<String> lines = run.out().lines().toList();
    assertThat(lines).hasSameSizeAs(expected).startsWith(expected.get(0));
    for (int row = 1; row < lines.size(); row++) {
      String[] ours = lines.get(row).split(",", -1);
      String[] theirs = expected.get(row).split(",", -1);
      for (int i = 0; i < theirs.length; i++) {
        if (NUMERIC_COLUMNS.contains(i)) {
          assertEquals(
              Double.parseDouble(theirs[i]), Double.parseDouble(ours[i]), WIRESHARKS_ROUNDING);
        } else {
          assertEquals(theirs[i], ours[i]);
        }
      }
    }
  }

  @Test
  void saysWhatAStreamHoldsAndWhatWasDamaged() throws Exception {
    Recorded.twoSeconds(folder);
    Path file = folder.resolve("pmu.bin");
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 5));

    Cli run = Cli.run("decode", file, "--format=csv");

    assertThat(run.status()).isZero();
    assertThat(run.out().lines()).hasSize(1 + 2 * 20);
    assertThat(run.out()).contains("1,PMU1,2026-03-01T12:00:00.000000Z,0000,50");
    assertThat(run.err())
        .contains("idCode 1, 10 frames a second", "station 'PMU1'", "voltages: V1", "currents: I1")
        .contains("digitals: BREAKER, CONTROLLER", "skipped 39 bytes", "20 data frames");
  }

  @Test
  void describesOtherRecordingsToo() {
    Cli outstation =
        Cli.run("decode", TestFiles.publicData("iec104/outstation.bin"), "--format=csv");
    assertThat(outstation.out()).contains("35,3,10,14,456");
    assertThat(outstation.err()).contains("commonAddress 10, measured values: 1, 2, 3, 4, 11");

    Cli recorder = Cli.run("decode", TestFiles.publicData("comtrade/2013-ascii.cfg"));
    assertThat(recorder.out().lines().filter(line -> line.contains("IA"))).hasSize(2);
    assertThat(recorder.err()).contains("COMTRADE 2013", "#1 IA [A]", "#4 51N");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "hello, this is no stream"})
  void anotherKindOfFileIsRefusedWithNoRows(String content) throws Exception {
    Cli run = Cli.run("decode", Files.writeString(folder.resolve("a.bin"), content));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("a.bin: is no C37.118");
  }
}
