package io.gridcert.app.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridcert.app.testing.Cli;
import io.gridcert.core.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code analyze} with the count: a level, outages, advice and the report. */
class AnalyzeCountTest {
  private static final Path IEEE39 = TestFiles.project("examples/ieee39/grid.yaml");
  private static final Path TWO_AREA = TestFiles.project("examples/two-area/grid.yaml");

  @TempDir Path folder;

  @Test
  void belowPrintsTheDenseSolversRowsUnderTheLevel() throws IOException {
    JsonNode dense = json(Cli.run("analyze", TWO_AREA, "--format=json"));
    JsonNode counted =
        json(Cli.run("analyze", TWO_AREA, "--below=0.2", "--max-states=1", "--format=json"));

    assertThat(counted).hasSize(6);
    assertThat(dense.at("/6/damping").asDouble()).isGreaterThan(0.2);
    for (int row = 0; row < 6; row++) {
      assertThat(counted.get(row).fieldNames())
          .toIterable()
          .containsExactly("real", "imag", "hz", "damping", "kind", "devices");
      for (String column : new String[] {"real", "imag", "hz", "damping"}) {
        assertThat(counted.get(row).get(column).asDouble())
            .isCloseTo(dense.get(row).get(column).asDouble(), within(1e-7));
      }
      assertThat(counted.get(row).get("devices")).isEqualTo(dense.get(row).get("devices"));
    }
  }

  @Test
  void withNoModeUnderTheLevelEveryFormatIsEmptyAndWhole() {
    assertThat(Cli.run("analyze", IEEE39, "--below=0", "--format=csv").out())
        .isEqualTo("real,imag,hz,damping,kind,devices\n");
    assertThat(Cli.run("analyze", IEEE39, "--below=0", "--format=json").out())
        .isEqualToIgnoringWhitespace("[]");
    assertThat(Cli.run("analyze", IEEE39, "--below=0", "--format=jsonl").out()).isEmpty();
  }

  @Test
  void theRequiredDampingIsCountedEvenAboveTheListedLevel() {
    Cli run = Cli.run("analyze", IEEE39, "--below=0.01", "--min-damping=0.03", "--format=jsonl");

    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("LOW_DAMPING");
    assertThat(Cli.run("analyze", IEEE39, "--below=0.05", "--min-damping=0.01").status()).isZero();
    assertThat(Cli.run("analyze", TWO_AREA, "--below=0.05").status()).isZero();
  }

  @Test
  void eachOutageHasARowAndAnIslandIsAFindingThatDoesNotPass() throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("n-1.txt"),
            "\uFEFF# units\r\nSG2  # the largest\r\n\r\n\"10-32\",,\r\n");

    Cli run =
        Cli.run(
            "analyze",
            IEEE39,
            "--outage=17-16",
            "--outages",
            list,
            "--min-damping=0.01",
            "--format=json");

    JsonNode rows = json(run);
    assertThat(rows.get(0).fieldNames())
        .toIterable()
        .containsExactly("outage", "state", "damping", "hz", "devices");
    assertThat(rows.findValuesAsText("outage")).containsExactly("17-16", "SG2", "10-32");
    assertThat(rows.findValuesAsText("state")).containsExactly("STABLE", "STABLE", "UNKNOWN");
    assertThat(rows.at("/0/damping").asDouble()).isBetween(0.01, 0.1);
    assertThat(run.err()).contains("cuts off bus 32", "3/3", "Of 3 outages: 2 STABLE, 1 UNKNOWN.");
    assertThat(run.status()).isEqualTo(1);
    assertThat(Cli.run("analyze", IEEE39, "--outage=10-32").status()).isZero();
  }

  @Test
  void anOutageWithNoModeUnderTheLevelHasEmptyCells() {
    Cli run =
        Cli.run(
            "analyze", IEEE39, "--outage=16-17", "--below=0.01", "--min-damping=0", "--format=csv");

    assertThat(run.out()).isEqualTo("outage,state,damping,hz,devices\n16-17,STABLE,,,\n");
    assertThat(run.status()).isZero();
  }

  @Test
  void aSimplifiedDeviceLeavesEveryStateUnknownWhileItRuns() throws IOException {
    Path grid = twoArea("  - id: G2", "  - simplified: true\n    id: G2");
    Path report = folder.resolve("study.html");

    Cli modes = Cli.run("analyze", grid, "--below=0.05", "--min-damping=0", "--report", report);
    Cli outage = Cli.run("analyze", grid, "--outage=7-8", "--format=csv");

    assertThat(modes.status()).isEqualTo(1);
    assertThat(modes.out()).contains("oscillatory");
    assertThat(modes.err())
        .contains("UNKNOWN: Indicative only")
        .doesNotContainIgnoringCase("stable");
    assertThat(report).content().contains("Indicative only").doesNotContainIgnoringCase("stable");
    assertThat(outage.out()).contains("7-8,UNKNOWN,-0.0");
  }

  @Test
  void theReportHoldsTheWholeStudyAndKeepsIdsAsText() throws Exception {
    Path grid = twoArea("id: G1", "id: <i>G1");
    Path report = folder.resolve("study.html");

    Cli run = Cli.run("analyze", grid, "--choose-outages=3", "--min-damping=0", "--report", report);

    assertThat(run.out().lines()).hasSize(4);
    assertThat(run.err()).contains("Advice for the intact grid: Redispatch");
    byte[] network = Files.readAllBytes(folder.resolve("two-area.raw"));
    assertThat(report)
        .content()
        .contains(
            "The s-plane",
            "Mode shapes",
            "Outages, worst first",
            "Advice for",
            "Constant power",
            "P at constant current")
        .contains("What this assumes", "Version", "Date", "&lt;i&gt;G1")
        .contains(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(network)))
        .doesNotContain("<i>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--max-states=43|--below",
        "--below=5|such as 0.05 for 5%",
        "--below=NaN|--below",
        "--below=0.05 --min-damping=-1|--min-damping is -1",
        "--outage=SG22|did you mean 'SG2'",
        "--outage=1-3|no branch joins",
        "--outages=/no/such/list.txt|list.txt",
        "--choose-outages=-1|give 0 to",
        "--report=/no/such/folder/study.html|does not exist"
      })
  void badInputSaysHowToMendIt(String options, String words) {
    Cli run =
        Cli.run((Object[]) ("analyze\n" + IEEE39 + "\n" + options.replace(' ', '\n')).split("\n"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  @Test
  void aWrongLineOfAListIsNamedAndAnEmptyListIsRefused() throws IOException {
    Path wrong = Files.writeString(folder.resolve("wrong.txt"), "16-17\n16-99\n");
    Path empty = Files.writeString(folder.resolve("empty.txt"), "# none\n");

    assertThat(Cli.run("analyze", IEEE39, "--outages", wrong).err())
        .containsPattern("wrong.txt\\D+2.*16 and 99");
    assertThat(Cli.run("analyze", IEEE39, "--outages", empty, "--min-damping=0").status())
        .isEqualTo(2);
  }

  private Path twoArea(String text, String replacement) throws IOException {
    Files.copy(TWO_AREA.resolveSibling("two-area.raw"), folder.resolve("two-area.raw"));
    return Files.writeString(
        folder.resolve("grid.yaml"), Files.readString(TWO_AREA).replace(text, replacement));
  }

  private static JsonNode json(Cli run) throws IOException {
    assertThat(run.out()).as(run.err()).isNotEmpty();
    return new ObjectMapper().readTree(run.out());
  }
}
