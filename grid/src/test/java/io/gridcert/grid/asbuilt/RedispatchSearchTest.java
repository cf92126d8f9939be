package io.gridcert.grid.asbuilt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.grid.asbuilt.DampingAdvice.UnitMove;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.HeldDispatch;
import io.gridcert.grid.dynamics.SmallGrids;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.modes.Spectrum;
import io.gridcert.grid.network.UnitLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RedispatchSearchTest {
  private static final Grid FILE = SmallGrids.example("two-area/grid.yaml");
  private static final GridState TWO_AREA = SmallGrids.model(FILE).atDispatch(Map.of());
  private static final AsBuiltSettings SETTINGS = new AsBuiltSettings(0, 0.05);

  @Test
  void slopesAgreeWithDenseEigenvaluesAtNearbyFlows() {
    var power = new ZipLoad.Shares(0.3, 0.3, 0.4);
    GridState grid =
        new GridModel(FILE.facts().network(), 100, FILE.devices(), bus -> new ZipLoad(power, power))
            .atDispatch(Map.of());
    ModeGradient slopes =
        ModeGradient.of(grid, AsBuiltAnalysis.finding(grid, null, SETTINGS).modes()).get(0);

    GridState traded =
        moved(grid, List.of(new UnitMove("G4", 0, 0.1, 1, 1), new UnitMove("G1", 0, -0.1, 1, 1)));
    GridState raised = moved(grid, List.of(new UnitMove("G2", 0, 0, 1, 1.0001)));

    assertThat((damping(traded) - damping(grid)) / 0.1)
        .isCloseTo(slopes.perMw(3) - slopes.perMw(0), withinPercentage(0.5));
    assertThat((damping(raised) - damping(grid)) / 1e-4)
        .isCloseTo(slopes.gradient().perVoltage(1), withinPercentage(0.5));
  }

  @Test
  void followingTheAdviceRestoresTheLevel() {
    DampingAdvice advice = advise(null, FILE.limits());

    assertThat(advice.moves()).as(advice.detail()).isNotEmpty();
    assertThat(advice.moves().stream().mapToDouble(move -> move.toMw() - move.fromMw()).sum())
        .isCloseTo(0, within(1e-6));
    assertThat(advice.moves()).allMatch(move -> move.toMw() >= 0 && move.toMw() <= 900);
    assertThat(advice.after().state()).isEqualTo(AsBuiltState.STABLE);
    assertThat(damping(moved(TWO_AREA, advice.moves()))).isPositive();
  }

  @Test
  void adviceForAnOutageIsFollowedBeforehand() {
    GridOutage tie = GridOutage.parse("7-8", TWO_AREA);

    DampingAdvice advice = advise(tie, FILE.limits());

    assertThat(advice.moves()).as(advice.detail()).isNotEmpty();
    assertThat(damping(OutageFlow.of(moved(TWO_AREA, advice.moves()), tie).solved().orElseThrow()))
        .isPositive();
  }

  @Test
  void noGovernorIsSentToItsLimit() {
    GridState advised = moved(TWO_AREA, advise(null, FILE.limits()).moves());

    assertThat(List.of(0, 1, 2, 3)).allMatch(unit -> advised.limitsReached(unit).isEmpty());
  }

  @Test
  void unitsWithNoRoomGiveNoRedispatch() {
    Map<String, UnitLimits> none = new HashMap<>();
    for (int i = 0; i < 4; i++) {
      PhasorPoint at = TWO_AREA.terminal(i);
      none.put("G" + (i + 1), new UnitLimits(at.pMw(), at.pMw(), at.qMvar(), at.qMvar()));
    }

    DampingAdvice advice = advise(null, none);

    assertThat(advice.moves()).isEmpty();
    assertThat(advice.powerLevers()).hasSize(4);
    assertThat(advice.detail()).startsWith("No redispatch was found");
  }

  private static DampingAdvice advise(GridOutage outage, Map<String, UnitLimits> limits) {
    AsBuiltFinding finding = AsBuiltAnalysis.finding(TWO_AREA, outage, SETTINGS);
    DampingAdvice advice =
        RedispatchSearch.advise(TWO_AREA, outage, finding, limits, SETTINGS).orElseThrow();
    return advice;
  }

  private static GridState moved(GridState grid, List<UnitMove> moves) {
    List<PhasorPoint> orders = new ArrayList<>(grid.terminals());
    for (UnitMove move : moves) {
      int unit = grid.model().indexOf(move.device());
      PhasorPoint at = orders.get(unit);
      orders.set(
          unit,
          new PhasorPoint(
              at.v() + move.toV() - move.fromV(),
              0,
              at.pMw() + move.toMw() - move.fromMw(),
              at.qMvar()));
    }
    return HeldDispatch.solve(grid, orders, Set.of()).orElseThrow();
  }

  private static double damping(GridState grid) {
    return Spectrum.of(grid).leastDamped().orElseThrow().damping();
  }
}
