package io.gridcert.app.oscillations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridcert.app.testing.Cli;
import io.gridcert.core.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OscillationsCommandTest {
  private static final Path GRID = TestFiles.project("examples/ieee39/grid.yaml");

  @TempDir Path folder;

  /** The frequencies are published. The sources are model-labelled. */
  @ParameterizedTest
  @CsvSource({
    "contest-1, 0.82, 30, 25, P1431",
    "contest-4, 0.379, 30, 30, ''",
    "contest-7, 0.379, 30, 25, P2634",
    "contest-8, 0.614, 30, 25, P6333",
    "contest-9, 0.762, 30, 25, P6533 P4131",
    "contest-11, 0.614, 30, 25, ''",
    "isone-3, 1.13, 55, 25, Sub:2:Ln:2"
  })
  void aPublicRecordGivesItsFrequencyAndSourcesInTime(
      String record, double hz, long startS, long withinS, String sources) throws IOException {
    JsonNode row = onlyRow(TestFiles.publicData("oscillations/" + record + ".yaml"));

    assertThat(row.get("hz").asDouble()).isCloseTo(hz, within(0.02));
    assertThat(Instant.parse(row.get("detectedAt").asText()).getEpochSecond())
        .isBetween(startS + 1, startS + withinS);
    assertThat(sources(row)).isEqualTo(sources);
    assertThat(row.get("finding").asText().equals("NOT_MEASURED")).isEqualTo(sources.isEmpty());
  }

  @Test
  void aSimulatedForcingIsFoundInItsRecordingAndDrawn() throws IOException {
    Cli simulated =
        Cli.run(
            "simulate",
            GRID,
            "--controllers=none",
            "--force=SG2:P0:20:0.8@15s",
            "--load-noise=0.2",
            "--duration=50s",
            "--step=20ms",
            "--recording",
            folder.resolve("forced.bin"));
    Path page = folder.resolve("forced.html");

    JsonNode row = onlyRow(folder.resolve("forced.sources.yaml"), "--plot=" + page);

    assertThat(simulated.err()).contains("P0 of SG2 swings by ±20 MW at 0.8 Hz");
    assertThat(row.get("hz").asDouble()).isCloseTo(0.8, within(0.005));
    assertThat(sources(row)).isEqualTo("SG2");
    assertThat(page).content().contains("The source is SG2", "Energy sent", "Mean spectrum");
  }

  @ParameterizedTest
  @CsvSource({
    "--force=SG2:P0:20@5s, write it like",
    "--force=SG2:P9:20:1@5s, P0",
    "--force=SG2:P0:20:0@5s, a frequency above 0",
    "--force=SG2:P0:20:1@5s..4s, an end after the start",
    "--force=SG2:P0:20:50@5s, a shorter --step",
    "--force-load=16:100:1@5s, less than 100%",
    "--load-noise=11, at most 10%"
  })
  void simulateRefusesForcingThatItCannotRun(String option, String advice) {
    Cli result = Cli.run("simulate", GRID, option);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(advice);
  }

  @Test
  void aTieLineTellsWhichSideTheEnergyComesFrom() throws IOException {
    DoubleUnaryOperator swing = t -> t < 25 ? 0 : 20 * Math.sin(2 * Math.PI * 0.9 * t);

    JsonNode inward = onlyRow(tieLine(70, swing, "into-grid"));
    JsonNode outward = onlyRow(tieLine(70, swing, "into-device"));

    assertThat(inward.get("finding").asText()).isEqualTo("BEYOND_TIE_LINE");
    assertThat(sources(inward)).isEqualTo("North");
    assertThat(inward.get("amplitudeMw").asDouble()).isCloseTo(20, within(0.5));
    assertThat(sources(outward)).isEmpty();
  }

  @Test
  void aRingDownIsAMeasuredModeAndNoOscillation() throws IOException {
    double decayPerS = 0.05 * 2 * Math.PI * 0.6;
    DoubleUnaryOperator ring =
        t -> t < 30 ? 0 : 50 * Math.exp(decayPerS * (30 - t)) * Math.sin(2 * Math.PI * 0.6 * t);

    Cli result =
        Cli.run("oscillations", tieLine(70, ring, "into-grid"), "--ambient", "--format=json");

    JsonNode mode = new ObjectMapper().readTree(result.out()).get(0);
    assertThat(result.status()).isZero();
    assertThat(mode.get("hz").asDouble()).isCloseTo(0.6, within(0.005));
    assertThat(mode.get("damping").asDouble())
        .isCloseTo(0.05, within(mode.get("dampingError").asDouble()));
  }

  @Test
  void aRecordingTooShortToJudgeIsNoAllClear() throws IOException {
    assertThat(Cli.run("oscillations", tieLine(15, t -> 0, "into-grid")).status()).isEqualTo(2);
    Path minute = tieLine(60, t -> 0, "into-grid");
    assertThat(Cli.run("oscillations", minute).status()).isZero();
    assertThat(Cli.run("oscillations", minute, "--ambient").err()).contains("too short");
  }

  /** A 345 kV terminal at unity power factor, whose angle lags its P and wraps every 10 s. */
  private Path tieLine(int seconds, DoubleUnaryOperator swingMw, String direction)
      throws IOException {
    double volts = 345e3 / Math.sqrt(3);
    var csv = new StringBuilder("time,vm,va,im\n");
    for (int frame = 0; frame < 25 * seconds; frame++) {
      double t = frame / 25.0;
      double angleDeg = Math.IEEEremainder(36 * t + 0.02 * swingMw.applyAsDouble(t - 0.1), 360);
      double amperes = (300 + swingMw.applyAsDouble(t)) * 1e6 / (3 * volts);
      csv.append(t + "," + volts + "," + angleDeg + "," + amperes + "\n");
    }
    Files.writeString(folder.resolve("tie.csv"), csv);
    return Files.writeString(
        folder.resolve("tie.yaml"),
        """
        sources:
          - name: tie
            type: csv
            file: tie.csv
            devices:
              - {id: North, tieLine: true, direction: %s, baseKv: 345, ratingMva: 1000,
                 voltage: {magnitude: vm, angleDeg: va}, current: {magnitude: im, angleDeg: va}}
        """
            .formatted(direction));
  }

  private static JsonNode onlyRow(Path sources, String... options) throws IOException {
    List<Object> words = new ArrayList<>(List.of("oscillations", sources, "--format=json"));
    words.addAll(List.of(options));
    Cli result = Cli.run(words.toArray());
    assertThat(result.status()).as(result.err()).isEqualTo(1);
    JsonNode rows = new ObjectMapper().readTree(result.out());
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  private static String sources(JsonNode row) {
    List<String> ids = new ArrayList<>();
    row.get("sources").forEach(id -> ids.add(id.asText()));
    return String.join(" ", ids);
  }
}
