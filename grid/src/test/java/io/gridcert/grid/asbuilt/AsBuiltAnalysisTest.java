package io.gridcert.grid.asbuilt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.grid.asbuilt.AsBuiltFinding.UnknownCause;
import io.gridcert.grid.dynamics.Equilibrium;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.SmallGrids;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Participation;
import io.gridcert.grid.modes.Spectrum;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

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
