package io.gridcert.grid.asbuilt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.testing.CatalogExamples;
import io.gridcert.grid.asbuilt.AsBuiltFinding.UnknownCause;
import io.gridcert.grid.dynamics.Equilibrium;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.SmallGrids;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Participation;
import io.gridcert.grid.modes.Spectrum;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsBuiltAnalysisTest {
  private static final GridState IEEE39 =
      SmallGrids.model(SmallGrids.example("ieee39/grid.yaml")).atDispatch(Map.of());
  private static final GridState TWO_AREA = SmallGrids.asItStands("two-area/grid.yaml");
  private static final AsBuiltSettings SETTINGS = new AsBuiltSettings(0.03, 0.1);

  @Test
  void theStateFollowsTheLeastDampedMode() {
    assertThat(AsBuiltAnalysis.finding(IEEE39, null, SETTINGS).state())
        .isEqualTo(AsBuiltState.STABLE);
    assertThat(AsBuiltAnalysis.finding(IEEE39, null, new AsBuiltSettings(0.06, 0)).state())
        .isEqualTo(AsBuiltState.LOW_DAMPING);
    assertThat(AsBuiltAnalysis.finding(TWO_AREA, null, SETTINGS).state())
        .isEqualTo(AsBuiltState.UNSTABLE);
  }

  @Test
  void participantsAreTheDenseSolversAndTheAreasSwingAgainstEachOther() {
    Spectrum dense = Spectrum.of(TWO_AREA);
    Mode interArea = dense.leastDamped().orElseThrow();

    ShapedMode found = AsBuiltAnalysis.finding(TWO_AREA, null, SETTINGS).modes().get(0);

    assertThat(found.mode().real()).isCloseTo(interArea.real(), within(1e-8));
    assertThat(Participation.describe(found.participants()))
        .isEqualTo(Participation.describe(new Participation(dense.matrix()).leading(interArea)));
    assertThat(found.shape())
        .filteredOn(ShapedMode.RotorSwing::isOpposed)
        .extracting(ShapedMode.RotorSwing::device)
        .containsExactlyInAnyOrder("G1", "G2");
  }

  @Test
  void anUndampedSwingIsNeverStableAndItsCommonSpeedIsNeutral() {
    GridModel model =
        SmallGrids.twoBuses(
            50, SmallGrids.machine("A", 1, 50, 0), SmallGrids.machine("B", 2, 50, 0));

    AsBuiltFinding finding =
        AsBuiltAnalysis.finding(model.atDispatch(Map.of()), null, new AsBuiltSettings(0, 0));

    assertThat(finding.state()).isEqualTo(AsBuiltState.LOW_DAMPING);
    assertThat(finding.assumptions())
        .anyMatch(sentence -> sentence.matches("Neutral.*: 1, mostly of [AB].*"));
  }

  /** Two self-excited exciters on one bus drift apart at about the rate of their own pole. */
  @ParameterizedTest
  @CsvSource({"-0.05, UNSTABLE", "-0.002, UNSTABLE", "-0.0002, UNSTABLE", "0.002, STABLE"})
  void aModeThatGrowsIsNoNeutralOneHoweverSlow(double ke, AsBuiltState state) {
    GridState grid =
        SmallGrids.twoBuses(
                50, selfExcited("A", ke), selfExcited("B", ke), SmallGrids.machine("C", 2, 50, 0.1))
            .atDispatch(Map.of());
    List<Mode> growing = Spectrum.of(grid).distinct().stream().filter(Mode::grows).toList();

    AsBuiltFinding finding = AsBuiltAnalysis.finding(grid, null, new AsBuiltSettings(0, 0));

    assertThat(finding.state()).isEqualTo(state);
    assertThat(finding.modes())
        .zipSatisfy(
            growing,
            (found, dense) ->
                assertThat(found.mode().real()).isCloseTo(dense.real(), within(1e-9)));
    assertThat(finding.assumptions().toString().contains("Neutral")).isEqualTo(ke > 0);
  }

  @Test
  void adviceNamesTheControlsOfAModeThatNoOrderMoves() {
    GridState grid =
        SmallGrids.twoBuses(
                50,
                selfExcited("A", -0.05),
                selfExcited("B", -0.05),
                SmallGrids.machine("C", 2, 50, 0.1))
            .atDispatch(Map.of());
    AsBuiltFinding finding = AsBuiltAnalysis.finding(grid, null, SETTINGS);

    DampingAdvice advice =
        RedispatchSearch.advise(grid, null, finding, Map.of(), SETTINGS).orElseThrow();

    assertThat(advice.powerLevers()).isEmpty();
    assertThat(advice.detail()).containsPattern("look at the controls of [AB] 50%, [AB] 50%");
    assertThat(OutageChoice.of(grid, finding, 9))
        .extracting(GridOutage::name)
        .containsExactlyInAnyOrder("A", "C");
  }

  @Test
  void aSimplifiedDeviceLeavesTheStateUnknownOnlyWhileItRuns() {
    GridModel model =
        SmallGrids.twoBuses(
            50,
            SmallGrids.machine("A", 1, 50, 0.1).toBuilder().simplified(List.of("Guessed.")).build(),
            SmallGrids.machine("B", 2, 50, 0.1));
    GridState grid = model.atDispatch(Map.of());

    AsBuiltFinding finding = AsBuiltAnalysis.finding(grid, null, new AsBuiltSettings(0.03, 0.5));

    assertThat(finding.cause()).isEqualTo(UnknownCause.SIMPLIFIED);
    assertThat(finding.modes()).hasSize(1);
    assertThat(after(grid, "A").state()).isEqualTo(AsBuiltState.STABLE);
    assertThat(after(grid, "A+B").cause()).isEqualTo(UnknownCause.NO_SOURCE);
  }

  @Test
  void afterAnOutageTheGridRestsWithEachSourcesPAndV() {
    GridState solved =
        OutageFlow.of(IEEE39, GridOutage.parse("17-16", IEEE39)).solved().orElseThrow();
    GridState rest = Equilibrium.near(solved).orElseThrow();

    assertThat(solved.network().openBranches()).hasSize(1);
    for (int i = 0; i < IEEE39.model().devices().size(); i++) {
      assertThat(rest.terminal(i).distanceMva(solved.terminal(i))).isLessThan(1e-4);
      assertThat(solved.terminal(i).pMw()).isCloseTo(IEEE39.terminal(i).pMw(), within(1e-4));
      if (IEEE39.model().isSource(i)) {
        assertThat(solved.terminal(i).v()).isCloseTo(IEEE39.terminal(i).v(), within(1e-8));
      }
    }
    assertThat(after(IEEE39, "16-17").modes().get(0).mode().damping())
        .isCloseTo(Spectrum.of(rest).leastDamped().orElseThrow().damping(), within(1e-7));
  }

  @Test
  void islandsAndAFlowWithNoSolutionAreFindings() {
    AsBuiltFinding radial = after(IEEE39, "10-32");
    assertThat(radial.cause()).isEqualTo(UnknownCause.ISLANDS);
    assertThat(radial.detail()).contains("cuts off bus 32");
    assertThat(radial.counted()).isTrue();

    GridState weak = weakTie();
    assertThat(after(weak, "1-2").cause()).isEqualTo(UnknownCause.NO_FLOW);
    assertThat(after(weak, "1-2/2").counted()).isTrue();
  }

  @Test
  void aLargeChangeOfLoadAndAnOverloadAreRemarkedOn() {
    assertThat(after(IEEE39, "21-22+SG2").detail()).contains("% of its rating.");
    assertThat(after(TWO_AREA, "G1").detail())
        .containsPattern("Loads are scaled by 0\\.\\d\\d to close");
    assertThat(after(IEEE39, "16-17").remarks()).isEmpty();
  }

  @Test
  void aWrongOutageSaysHowToMendIt() {
    assertThatThrownBy(() -> GridOutage.parse("SG22", IEEE39))
        .hasMessageContaining("did you mean 'SG2'");
    assertThatThrownBy(() -> GridOutage.parse("1-3", IEEE39))
        .hasMessageContaining("no branch joins");
    assertThatThrownBy(() -> GridOutage.parse("16-17/2", IEEE39)).hasMessageContaining("are 1;");
  }

  @Test
  void chosenOutagesSplitNothingAndBeginWithAHarmfulOne() {
    AsBuiltFinding intact = AsBuiltAnalysis.finding(TWO_AREA, null, SETTINGS);

    List<GridOutage> chosen = OutageChoice.of(TWO_AREA, intact, 100);

    assertThat(chosen)
        .doesNotHaveDuplicates()
        .allMatch(one -> OutageFlow.of(TWO_AREA, one).cutOff().isEmpty());
    assertThat(chosen).allMatch(one -> one.equals(GridOutage.parse(one.name(), TWO_AREA)));
    assertThat(chosen.get(0).name()).matches("(7-8|8-9)/.");
    assertThat(OutageChoice.of(TWO_AREA, intact, 3)).isEqualTo(chosen.subList(0, 3));
  }

  @Test
  void aFastModeGivesTheRotorsModesAChartOfTheirOwn() {
    AsBuiltFinding finding = AsBuiltAnalysis.finding(TWO_AREA, null, SETTINGS);
    var fast = new ShapedMode(new Mode(-9, 130, Mode.Kind.OSCILLATORY), List.of(), List.of());

    assertThat(ModeCharts.planes(finding, List.of())).hasSize(1);
    assertThat(ModeCharts.planes(finding, List.of(fast))).hasSize(2);
  }

  @Test
  void anInterruptEndsTheCount() {
    var interrupting =
        new AsBuiltSettings(
            0.03, 0.1, 1, (stage, done, total) -> Thread.currentThread().interrupt());
    try {
      assertThatThrownBy(() -> AsBuiltAnalysis.finding(IEEE39, null, interrupting))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static AsBuiltFinding after(GridState grid, String outage) {
    return AsBuiltAnalysis.finding(grid, GridOutage.parse(outage, grid), SETTINGS);
  }

  private static Device selfExcited(String id, double ke) {
    ModelSpec example = CatalogExamples.deviceWith(PartRole.EXCITER, "IEEEX1");
    Map<String, Double> exciter =
        new HashMap<>(CatalogExamples.part(PartRole.EXCITER, "IEEEX1").parameters());
    exciter.putAll(Map.of("KE", ke, "SE1", 0.0, "SE2", 0.0));
    return Device.builder(
            id, example.with(PartRole.EXCITER, new ControlSpec("IEEEX1", exciter)), 100)
        .bus(1)
        .dispatch(new PhasorPoint(1, 0, 25, 0))
        .build();
  }

  /** 110 MW cross two lines, of which the second can carry 50 MW at most. */
  private static GridState weakTie() {
    double mw = 100 * Math.sin(Math.toRadians(6)) * 10.5;
    var network =
        new NetworkModel(
            List.of(
                new NetworkModel.Bus(1, "", 0, 1, 6, 0, 0, 0, 0, true),
                new NetworkModel.Bus(2, "", 0, 1, 0, 2 * mw, 0, 0, 0, false)),
            List.of(
                SmallGrids.LINE, new NetworkModel.Branch(1, 2, 0, 2, 0, 1, 0, 0, 0, 0, 0, "2")));
    return new GridModel(
            network,
            100,
            List.of(SmallGrids.machine("A", 1, mw, 0.1), SmallGrids.machine("B", 2, mw, 0.1)))
        .atDispatch(Map.of());
  }
}
