package io.gridcert.app.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridcert.app.testing.Cli;
import io.gridcert.app.testing.FreePorts;
import io.gridcert.core.device.Device;
import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.ingest.service.Ingest;
import io.gridcert.ingest.sources.SourcesFile;
import io.gridcert.ingest.synthetic.Pmu;
import io.gridcert.ingest.synthetic.PmuFleet;
import io.gridcert.ingest.synthetic.PmuReading;
import io.gridcert.ingest.synthetic.PmuRecording;
import io.gridcert.ingest.synthetic.PmuServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscoverTest {
  private static final Path IEEE39 = TestFiles.project("examples/ieee39/grid.yaml");

  @TempDir Path folder;

  @Test
  void aLivePmuGivesADraftThatIngestReads() throws Exception {
    Path draft = folder.resolve("sources.yaml");
    var sender = Executors.newSingleThreadScheduledExecutor();
    try (var server = PmuServer.start(Recorded.FLEET, 0)) {
      var unused =
          sender.scheduleAtFixedRate(
              () -> server.send(System.currentTimeMillis() * 1000, Recorded.READINGS),
              0,
              100,
              TimeUnit.MILLISECONDS);
      Cli run = Cli.run("ingest", "--discover", "127.0.0.1:" + server.port(), "-o", draft);

      assertThat(run.status()).as(run.err()).isZero();
    } finally {
      sender.shutdownNow();
    }
    assertThat(draft)
        .content()
        .contains("idCode: 1", "80 MW and 15 Mvar", "baseKv: 345", "inService: BREAKER")
        .contains("# frozenTest: false");
    assertThat(SourcesFile.read(draft).devices()).containsExactly("PMU1");
  }

  @Test
  void aPortWithNobodyOnItSaysWhatWasTried() {
    Cli run = Cli.run("ingest", "--discover", "127.0.0.1:" + FreePorts.next());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("As a PMU", "As an outstation", "--id-code");
  }

  @Test
  void namesMatchIdsAndDoubtMatchesNothing() throws Exception {
    Grid grid = GridFile.read(IEEE39);
    Device first = grid.devices().get(0);
    Device second = grid.devices().get(1);
    Device third = grid.devices().get(2);
    Path draft =
        discover(
            csv(
                Map.of(
                    "North " + first.id(),
                    -first.dispatch().pMw(),
                    "BUS" + second.bus(),
                    1.0,
                    third.id() + " main",
                    1.0,
                    third.id() + " backup",
                    1.0,
                    "x\"\n- id: #",
                    1.0)),
            "--grid",
            IEEE39);

    assertThat(SourcesFile.read(draft).devices())
        .containsExactlyInAnyOrder(
            first.id(),
            second.id(),
            third.id() + " main",
            third.id() + " backup",
            Printable.of("x\"\n- id: #"));
    assertThat(lastEstimate(draft, first.id()).get("pMw").asDouble())
        .as("the meter's direction is turned")
        .isCloseTo(first.dispatch().pMw(), within(0.01));
  }

  @Test
  void namelessPmusAreMatchedByPowerOnlyWhereNoOtherDeviceIsNear() throws Exception {
    List<Device> devices = GridFile.read(IEEE39).devices();
    var fleet =
        new PmuFleet(
            devices.stream()
                .map(d -> new Pmu(d.id(), d.ratingMva(), Side.TERMINAL, false))
                .toList(),
            60,
            10,
            false);
    var readings = devices.stream().map(d -> PmuReading.of(d.dispatch())).toList();
    Path recording = folder.resolve("fleet.bin");
    PmuRecording.write(
        fleet,
        List.of(new PmuRecording.Moment(0, readings)),
        recording,
        folder.resolve("own.yaml"));

    List<String> ids = SourcesFile.read(discover(recording, "--grid", IEEE39)).devices();

    for (int i = 0; i < devices.size(); i++) {
      assertThat(ids.get(i)).isIn(devices.get(i).id(), "PMU" + (i + 1));
    }
    assertThat(ids).anyMatch(id -> !id.startsWith("PMU"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "c37118/integer-phasors.bin | voltage: [VA, VB, VC]",
        "c37118/voltage-and-current.bin | current: [PZR.AI, PZR.BI, PZR.CI]",
        "comtrade/1999-ascii.cfg | current: [I1, I2, I3]",
        "comtrade/1999-binary.cfg | voltage: [F5-VA, F6-VB, F7-VC]",
        "pmu-csv/lbnl-FL.csv | baseKv: 0.208",
        "oscillations/isone-3.csv | Read 355.5 kV, -53.81 MW"
      })
  void aPublicRecordingGivesADraftThatIngestReads(String file, String expected) throws Exception {
    Path draft = discover(TestFiles.publicData(file));

    assertThat(draft).content().contains(expected);
    Ingest.check(SourcesFile.read(draft));
  }

  @Test
  void aValueThatCannotBeReadIsNamed() throws Exception {
    Path export = csv(Map.of("G1", 600.0));
    Files.writeString(export, Files.readString(export).replace(",0,", ",(5),"));

    assertThat(Cli.run("ingest", "--discover", export).err()).contains("warning: ", "'(5)'");
  }

  @Test
  void aFileIsNotReplacedUnasked() throws Exception {
    Path sources = Recorded.twoSeconds(folder);
    String before = Files.readString(sources);

    Cli run = Cli.run("ingest", "--discover", folder.resolve("pmu.bin"), sources);

    assertThat(run.err()).contains("exists already", "--force");
    assertThat(sources).hasContent(before);
    assertThat(Cli.run("ingest", "--discover", "typo.bin").err()).contains("no such file");
    assertThat(Cli.run("ingest", sources, "--force").err()).contains("need --discover");
  }

  private Path discover(Path recording, Object... more) {
    Path draft = folder.resolve("draft.yaml");
    var arguments = Stream.<Object>of("ingest", "--discover", recording, "-o", draft);
    Cli run = Cli.run(Stream.concat(arguments, Stream.of(more)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return draft;
  }

  /** Three seconds of terminals at 345 kV, by name and MW. */
  private Path csv(Map<String, Double> terminals) throws IOException {
    var text = new StringBuilder("time");
    for (String name : terminals.keySet()) {
      for (String column : List.of(" V mag [kV]", " V angle", " I mag [A]", " I angle [rad]")) {
        text.append(",\"").append(name.replace("\"", "\"\"")).append(column).append('"');
      }
    }
    for (int row = 0; row < 30; row++) {
      text.append("\n").append(row / 10.0);
      double kv = 345 / Math.sqrt(3) + row * 1e-6;
      for (double mw : terminals.values()) {
        text.append(
            "," + kv + ",0," + Math.abs(mw) * 1000 / (3 * kv) + "," + (mw < 0 ? Math.PI : 0));
      }
    }
    return Files.writeString(folder.resolve("export.csv"), text);
  }

  private static JsonNode lastEstimate(Path sources, String device) throws IOException {
    JsonNode last = null;
    for (String line : Cli.run("ingest", sources, "--print", "--fast").out().lines().toList()) {
      JsonNode estimate = new ObjectMapper().readTree(line);
      last = estimate.get("device").asText().equals(device) ? estimate : last;
    }
    return last;
  }
}
