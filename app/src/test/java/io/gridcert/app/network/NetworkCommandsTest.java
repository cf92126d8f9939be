package io.gridcert.app.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.Cli;
import io.gridcert.core.testing.TestFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkCommandsTest {
  private static final Path RAW = TestFiles.project("examples/two-area/two-area.raw");
  private static final Path DYR = TestFiles.project("examples/two-area/two-area.dyr");

  @TempDir Path folder;

  @Test
  void flowPrintsARowABusForANetworkOrItsGridFile() {
    Cli network = Cli.run("flow", RAW, "--format", "csv");
    assertThat(network.status()).isZero();
    assertThat(network.out().lines()).hasSize(12).first().asString().startsWith("bus,v,angleDeg,");
    assertThat(Cli.run("flow", RAW.resolveSibling("grid.yaml"), "--format", "csv").out())
        .isEqualTo(network.out());
  }

  @Test
  void reactiveLimitsAreOffUnlessAskedFor() {
    for (String name : new String[] {"ieee39.m", "proposed.yaml"}) {
      Path file = TestFiles.project("examples/ieee39/" + name);
      assertThat(Cli.run("flow", file).out()).containsPattern("34 +1.0123 .* 168.24");
      assertThat(Cli.run("flow", file, "--reactive-limits").out())
          .containsPattern("34 +1.01.* 167.0000");
    }
  }

  /** Bus 2 would need 88 Mvar to hold 1.05 pu, and has 10. */
  @Test
  void initKeepsReactiveLimitsWhereTheCaseWasSolvedWithThemAndNeedsThem() throws IOException {
    Path raw =
        Files.writeString(
            folder.resolve("limited.raw"),
            """
            0, 100, 33, 0, 1, 60


            1,'A',230,3,1,1,1,1,0
            2,'B',230,2,1,1,1,1.00596,0
            0
            0
            0
            1,'1',0,0,999,-999,1,0,100
            2,'1',0,10,10,-10,1.05,0,100
            0
            1,2,'1',0,0.06
            0
            0
            Q
            """);

    assertThat(drafted(raw, "--loads=power")).contains("reactiveLimits: true");
    assertThat(drafted(raw, "--net", "--no-reactive-limits")).contains("reactiveLimits: false");
    assertThat(drafted(raw, "--impedance-loads")).contains("reactiveLimits: false");
    assertThat(drafted(raw, "--reactive-limits")).contains("reactiveLimits: true");
    assertThat(drafted(RAW, "--loads=power")).contains("reactiveLimits: false");
  }

  private String drafted(Path network, String... options) throws IOException {
    Path grid = folder.resolve("drafted.yaml");
    Stream<Object> command = Stream.of("init", network, "-o", grid, "--force");
    assertThat(Cli.run(Stream.concat(command, Stream.of(options)).toArray()).status()).isZero();
    return Files.readString(grid);
  }

  @Test
  void aNetworkIsKnownByItsContentHoweverItWasSaved() throws IOException {
    Path saved = folder.resolve("case.txt");
    Files.writeString(saved, Files.readString(RAW).replace("\n", "\r\n"), StandardCharsets.UTF_16);
    assertThat(Cli.run("flow", saved).out()).isEqualTo(Cli.run("flow", RAW).out());
  }

  @Test
  void theWrittenFileFindsItsNetworkFromAnotherFolder() throws IOException {
    Path network =
        Files.copy(RAW, Files.createDirectory(folder.resolve("cases: #1")).resolve("true.raw"));
    Path grid = Files.createDirectory(folder.resolve("grids")).resolve("grid.yaml");
    Cli init = Cli.run("init", network, "--dyr", DYR, "-o", grid);
    assertThat(init.status()).isZero();
    assertThat(init.out()).contains("4 GENROU", "100.0% constant power", "--impedance-loads");
    assertThat(grid).content().contains("\"../cases: #1/true.raw\"");
    assertThat(Cli.run("flow", grid).status()).isZero();
  }

  @Test
  void initNeverOverwritesUnasked() throws IOException {
    Path grid = Files.writeString(folder.resolve("grid.yaml"), "mine");
    Cli refused = Cli.run("init", RAW, "-o", grid);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("--force");
    assertThat(grid).hasContent("mine");
    assertThat(Cli.run("init", RAW, "-o", grid, "--force").status()).isZero();
    assertThat(Cli.run("init", RAW, "-o", grid).status())
        .as("the same text loses nothing")
        .isZero();

    Path network = Files.copy(RAW, folder.resolve("case.raw"));
    assertThat(Cli.run("init", network, "-o", network, "--force").status()).isEqualTo(2);
    assertThat(network).hasSameTextualContentAs(RAW);
  }

  @Test
  void aTruncatedFileGetsItsLineAndSectionAndNothingIsWritten() throws IOException {
    Path cut = Files.write(folder.resolve("cut.raw"), Files.readAllLines(RAW).subList(0, 23));
    Cli init = Cli.run("init", cut, "-o", folder.resolve("grid.yaml"));
    assertThat(init.status()).isEqualTo(2);
    assertThat(init.err()).contains("cut.raw:23: in the generator data");
    assertThat(folder.resolve("grid.yaml")).doesNotExist();
  }
}
