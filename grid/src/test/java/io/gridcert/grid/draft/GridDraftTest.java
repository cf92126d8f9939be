package io.gridcert.grid.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.device.Device;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Motion;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridDraftTest {
  private static final String GENROU =
      "1 'GENROU' 1 8 0.03 0.4 0.05\n 6.5 2 1.8 1.7 0.3 0.55 0.25 0.2 0.04 0.22 / a note\n";
  private static final String RAW =
      Cases.rawText(
          33,
          "1,'A',20,3|2,'B',20,2",
          "2,'1',1,1,1, 100,0, 40,0, 60,0",
          "",
          "1,'1',0,0,99,-99,1,0,300,0.003,0.27|2,'\"#',60,0,99,-99,1,0,50|2,'2',0,0,99,-99,1,0,80,0,1,0,0,1,0",
          "1,2,'1',0,0.1");

  @TempDir Path folder;

  @Test
  void aRoundRotorMachineKeepsEachValueUnderItsName() throws IOException {
    Device device = first(GENROU);
    Map<String, Double> expected =
        values(
            "Td0=8 Td0pp=0.03 Tq0=0.4 Tq0pp=0.05 H=6.5 xd=1.8 xq=1.7 xdp=0.3 xqp=0.55 xdpp=0.25 xl=0.2 S10=0.04 S12=0.22 ra=0.003");
    assertThat(device.model().parameters()).containsAllEntriesOf(expected);
    assertThat(device.model().parameters().get("D")).isCloseTo(2 / (100 * Math.PI), within(1e-12));
    assertThat(device.baseMva()).isEqualTo(300);
    assertThat(device.ratingMva()).isEqualTo(300);
    assertThat(device.frequencyHz()).isEqualTo(50);
    assertThat(device.simplified()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          SEXS 1 0.1 10 100 0.05 -3 4 @ TATB=0.1 TB=10 K=100 TE=0.05 EMIN=-3 EMAX=4
          EXST1 1 0.01 0.2 -0.3 1 10 200 0.02 7 -6 0.04 0.05 1.1 @ TR=0.01 VIMAX=0.2 VIMIN=-0.3 TC=1 TB=10 KA=200 TA=0.02 VRMAX=7 VRMIN=-6 KC=0.04 KF=0.05 TF=1.1
          IEEET1 1 0.01 25 0.2 5 -4 1 0.6 0.1 1.1 0 2.9 0.08 3.9 0.37 @ TR=0.01 KA=25 TA=0.2 VRMAX=5 VRMIN=-4 KE=1 TE=0.6 KF=0.1 TF=1.1 E1=2.9 SE1=0.08 E2=3.9 SE2=0.37
          IEEEX1 1 0.01 25 0.2 9 2 5 -4 1 0.6 0.1 1.1 0 2.9 0.08 3.9 0.37 @ TR=0.01 KA=25 TA=0.2 TB=9 TC=2 VRMAX=5 VRMIN=-4 KE=1 TE=0.6 KF=0.1 TF=1.1 E1=2.9 SE1=0.08 E2=3.9 SE2=0.37
          exdc2,1,0.01,25,0.2,9,2,5,-4,1,0.6,0.1,1.1,0,2.9,0.08,3.9,0.37 @ TR=0.01 KA=25 TA=0.2 TB=9 TC=2 VRMAX=5 VRMIN=-4 KE=1 TE=0.6 KF=0.1 TF=1.1 E1=2.9 SE1=0.08 E2=3.9 SE2=0.37
          TGOV1 1 0.05 0.5 1.2 0.3 2.1 7 0.02 @ R=0.05 T1=0.5 VMAX=1.2 VMIN=0.3 T2=2.1 T3=7 Dt=0.02
          """)
  void aControlKeepsEachValueUnderItsNameEvenBeforeItsMachine(String record, String expected)
      throws IOException {
    var model = first("1 " + record + " /\n" + GENROU).model();
    assertThat((record.startsWith("TGOV1") ? model.governor() : model.exciter()).parameters())
        .isEqualTo(values(expected));
  }

  @Test
  void aClassicalMachineTakesItsImpedanceFromTheNetworkFile() throws IOException {
    assertThat(first("1 'GENCLS' '1 ' 5 0 /").model().parameters())
        .isEqualTo(values("H=5 D=0 ra=0.003 xdp=0.27"));
  }

  @Test
  void aSalientPoleMachineKeepsEachValueAndItsControls() throws IOException {
    Device device =
        first(
            "1 'GENSAL' 1 6 0.05 0.07 2.2 0 1.3 0.8 0.5 0.4 0.15 0.28 0.77 /\n1 'SEXS' 1 0.1 10 100 0.05 -3 4 /");
    assertThat(device.model().type()).isEqualTo("salient-pole-generator");
    assertThat(device.model().parameters())
        .isEqualTo(
            values(
                "Td0=6 Td0pp=0.05 Tq0pp=0.07 H=2.2 D=0 xd=1.3 xq=0.8 xdp=0.5 xdpp=0.4 xl=0.15 S10=0.28 S12=0.77 ra=0.003"));
    assertThat(device.model().exciter().type()).isEqualTo("SEXS");
    assertThat(device.simplified()).isEmpty();
  }

  @Test
  void keOfZeroBecomesTheOneThatNeedsNoRegulatorOutput() throws IOException {
    Device device = first(GENROU + "1 'IEEET1' 1 0 25 0.2 0 0 0 0.6 0.1 1 0 2 0.2 3 0.5 /");
    assertThat(device.model().exciter().parameters().get("KE")).isNegative();
    assertThat(device.model().exciter().parameters())
        .containsAllEntriesOf(values("VRMAX=1.5 VRMIN=-1.5"));
    Motion motion = ((DynamicModel) device.modelOn(100)).motion();
    var at = device.dispatch();
    double[] setPoints = motion.rest(at.v(), 0, at.pMw() / 100, at.qMvar() / 100).setPoints();
    assertThat(setPoints[motion.setPointNames().indexOf("VR0")]).isCloseTo(0, within(1e-10));
  }

  @Test
  void whatHasNoModelOrIsRefusedIsMarkedAndTheFileStillReads() throws IOException {
    GridDraft draft =
        draft(
            GENROU.replace("0.25 0.2", "0.25 0.35")
                + "1 'IEEEST' 1 1 0 2 /\n1 'TGOV1' 1 0 0.5 1 0 2 7 0 /\n1 'CLODBL' 1 5 /\nLine 'Toggle' Line_8 2.0 /");
    Device device = draft.toGrid().devices().get(0);
    assertThat(device.model().type()).isEqualTo("generator");
    assertThat(device.model().governor()).isNull();
    assertThat(String.join(" ", device.simplified()))
        .contains("parameter xl", "TGOV1 (DYR line 4)", "IEEEST")
        .doesNotContain("CLODBL");
    assertThat(String.join(" ", draft.findings()))
        .contains("1 IEEEST, 1 TGOV1", "1 CLODBL, 1 TOGGLE");
  }

  @Test
  void unitsWithNoRecordGetMarkedPlaceholdersWithNoDamping() throws IOException {
    var devices = draft(GENROU).toGrid().devices();
    assertThat(devices).extracting(Device::id).containsExactly("G1", "G2-\"#", "G2-2");
    Device overloaded = devices.get(1);
    assertThat(overloaded.simplified()).singleElement().asString().contains("placeholders");
    assertThat(overloaded.model().parameters()).containsEntry("D", 0.0).doesNotContainKey("KI");
    assertThat(overloaded.ratingMva())
        .isCloseTo(1.25 * Math.hypot(60, overloaded.dispatch().qMvar()), within(1e-8));
    assertThat(devices.get(2).dispatch()).isNull();
    assertThat(devices.get(2).ratingMva()).isEqualTo(80);
  }

  @ParameterizedTest
  @CsvSource({"IEEEG1", "WSIEG1", "CRCMGV"})
  void aCrossCompoundGovernorIsLostToBothOfItsMachines(String model) throws IOException {
    assertThat(first(GENROU + "2 '" + model + "' 2 1 '1' 20 0.1 /").simplified())
        .singleElement()
        .asString()
        .contains(model);
    assertThat(first(GENROU + "2 '" + model + "' 2 0 0 20 0.1 /").simplified()).isEmpty();
  }

  @Test
  void aHydroUnitHasPssesTorque() throws IOException {
    assertThat(first(GENROU).model().parameters()).doesNotContainKey("torque");
    assertThat(first(GENROU + example("HYGOV")).model().parameters()).containsEntry("torque", 1.0);
  }

  @Test
  void aWindTurbineWithNoDriveTrainKeepsItsTorqueControlAndIsMarked() throws IOException {
    GridDraft draft = draft(example("REGCA1", "REECA1", "WTARA1", "WTPTA1", "WTTQA1"));
    Device device = draft.toGrid().devices().get(0);
    assertThat(device.model().parts().values())
        .extracting(part -> part.type())
        .containsExactlyInAnyOrder("REGCA1", "REECA1", "WTTQA1");
    assertThat(device.simplified()).singleElement().asString().contains("no WTDTA1 record");
    assertThat(draft.summary()).anyMatch(line -> line.contains("help most is WTDTA1: 1 unit"));
  }

  @Test
  void aConvertersReactiveRateOfZeroIsNoLimit() throws IOException {
    Device device = first(example("REGCA1").replace("100 -100", "0 0") + example("REECB1"));
    var model = (DynamicModel) device.modelOn(device.baseMva());
    assertThat(model.limitsTouched(1, 0.5, 0.1)).isEmpty();
    assertThat(model.limitsTouched(1, 0.5, -0.1)).isEmpty();
  }

  @Test
  void theSummaryCountsUnitsAndMegawattsAndNamesTheMissingModel() throws IOException {
    GridDraft draft = draft(GENROU + "1 'EXSMALL' 1 1 /\n2 'GENCLS' '\"#' 4 1 /\n2 'GENTPJ' 2 1 /");
    assertThat(draft.summary())
        .map(line -> line.replaceAll(" +", " "))
        .containsExactly(
            "Units Count MW",
            "exact 1 60",
            "netted 0 0",
            "simplified 2 140",
            "The missing model that would help most is EXSMALL: 1 unit, 140 MW.");
  }

  private static String example(String... models) {
    return Arrays.stream(models)
        .map(
            model ->
                Catalog.dyrLayouts()
                    .filter(layout -> layout.model().equals(model))
                    .map(layout -> "1 '%s' 1 %s /\n".formatted(model, layout.example()))
                    .findFirst()
                    .orElseThrow())
        .collect(Collectors.joining());
  }

  @Test
  void loadsWithDynamicModelsAreNotTakenForImpedances() throws IOException {
    Path raw =
        Files.writeString(folder.resolve("z.raw"), RAW.replace("100,0, 40,0, 60,0", "0,0,0,0,60"));
    Path dyr = Files.writeString(folder.resolve("z.dyr"), GENROU);
    assertThat(GridDraft.of(raw, dyr).statesLoads()).isTrue();

    Files.writeString(dyr, GENROU + "2 'CIM5BL' 1 2 0.04 0.13 /");
    GridDraft motors = GridDraft.of(raw, dyr);
    assertThat(motors.toGrid().facts().outcome()).isEqualTo(Outcome.UNTESTED);
    assertThat(motors.findings()).anyMatch(text -> text.contains("dynamic models"));
  }

  @Test
  void theWordOnLoadsIsLeftToTheUser() throws IOException {
    GridDraft draft = draft(GENROU);
    assertThat(String.join(" ", draft.findings()))
        .contains("30.0% constant impedance, 20.0% constant current and 50.0% constant power");
    assertThat(draft.toGrid().facts().outcome()).isEqualTo(Outcome.UNTESTED);
    Path file = folder.resolve("grid.yaml");
    String edited = draft.textFor(file).replace("# unnamedLoads", "unnamedLoads");
    assertThat(GridFile.parse(edited, file).facts().outcome()).isEqualTo(Outcome.HOLDS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          1 TGOV1 1 0.05 0.5 @ no closing '/'
          1 TGOV1 1 0.05 0.5 / @ in the TGOV1 record: it has 2 values after the ID, but needs 7
          1 GENCLS 1 5 zero / @ in the GENCLS record: D (field 5) is 'zero'
          1 IEEEST 1 4 1 GENCLS 1 5 0 / @ runs into a GENCLS record
          0.4 0.5 / @ a stray '/'
          """)
  void aDamagedRecordGetsItsLine(String record, String cause) {
    assertThatThrownBy(() -> draft(GENROU + record))
        .hasMessageContaining("small.dyr:3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void theTwoAreaExampleIsWhatInitWrites() {
    Path example = TestFiles.project("examples/two-area");
    GridDraft draft =
        GridDraft.of(
            example.resolve("two-area.raw"),
            example.resolve("two-area.dyr"),
            new GridDraft.Choices(false, true));
    assertThat(example.resolve("grid.yaml"))
        .hasContent(draft.textFor(example.resolve("grid.yaml")));
    // The book's own power flow, to its whole MW and Mvar.
    assertThat(
            draft.toGrid().devices().stream()
                .mapToDouble(device -> device.dispatch().qMvar())
                .toArray())
        .containsExactly(new double[] {185, 235, 176, 202}, within(0.5));
  }

  private Device first(String dyr) throws IOException {
    return draft(dyr).toGrid().devices().get(0);
  }

  private GridDraft draft(String dyr) throws IOException {
    return GridDraft.of(
        Files.writeString(folder.resolve("small.raw"), RAW),
        Files.writeString(folder.resolve("small.dyr"), dyr));
  }

  private static Map<String, Double> values(String pairs) {
    Map<String, Double> values = new HashMap<>();
    for (String pair : pairs.split(" ", -1)) {
      values.put(
          pair.substring(0, pair.indexOf('=')),
          Double.valueOf(pair.substring(pair.indexOf('=') + 1)));
    }
    return values;
  }
}
