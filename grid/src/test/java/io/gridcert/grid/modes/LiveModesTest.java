package io.gridcert.grid.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.dynamics.Equilibrium;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.SmallGrids;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.modes.Outlook.Cause;
import io.gridcert.grid.scenario.DemoScenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class LiveModesTest {
  private static final Grid TWO_AREA = SmallGrids.example("two-area/grid.yaml");
  private static final Grid INSTALLED = SmallGrids.example("ieee39/grid.yaml");

  @Test
  void aRedispatchedTwoAreaCaseHasTheModesOfItsOwnGridFile() throws IOException {
    Grid moved =
        twoArea(
            text ->
                text.replace("    bus: 1\n", "    bus: 1\n    dispatch: {pMw: 550}\n")
                    .replace("    bus: 4\n", "    bus: 4\n    dispatch: {pMw: 780, v: 1.02}\n"));
    GridState truth = SmallGrids.model(moved).atDispatch(Map.of());
    Map<String, Estimate> estimates = estimates(truth);
    estimates.replaceAll((id, estimate) -> estimate.withAngleDeg(null));

    Outlook outlook = live(TWO_AREA).estimate(estimates);

    // The other file's loads are constant powers in its flow, so the two differ a little.
    assertModes(outlook, truth, 5e-3);
    Mode before = Spectrum.of(SmallGrids.model(TWO_AREA).atDispatch(Map.of())).distinct().get(0);
    assertThat(Math.abs(before.imag() - Spectrum.of(truth).distinct().get(0).imag()))
        .isGreaterThan(0.05);
  }

  @Test
  void aUnitThatIsOffAndScaledLoadsAreFollowedExactly() {
    GridState start = SmallGrids.model(TWO_AREA).atDispatch(Map.of());
    GridState truth =
        Equilibrium.near(SmallGrids.withLoadsTimes(start, 0.8).withoutDevice(3)).orElseThrow();
    // Governors leave the frequency off nominal, which an estimate does not tell.
    assertModes(live(TWO_AREA).estimate(estimates(truth)), truth, 0.02);
  }

  @Test
  void oneControllerSwitchedOffChangesNoMeasurementButShowsInTheModes() {
    GridState truth = SmallGrids.asItStands("ieee39/grid.yaml").withoutController(0);

    assertModes(live(INSTALLED).estimate(estimates(truth)), truth, 1e-6);
  }

  @Test
  void terminalEstimatesAreMappedThroughTheirControllers() {
    GridState truth =
        Equilibrium.near(SmallGrids.withLoadsTimes(SmallGrids.asItStands("ieee39/grid.yaml"), 1.05))
            .orElseThrow();
    Map<String, Estimate> estimates = estimates(truth);
    estimates.replaceAll(
        (id, estimate) -> {
          PhasorPoint at = truth.terminal(truth.model().indexOf(id));
          return estimate
              .withSide(Estimate.Side.TERMINAL)
              .withPoint(at.withoutAngle())
              .withAngleDeg(at.angleDeg());
        });

    assertModes(live(INSTALLED).estimate(estimates), truth, 1e-6);
  }

  @Test
  void theDemoStaysKnownUnderNoise() {
    var scenario = new DemoScenario(SmallGrids.model(INSTALLED), 1);
    LiveModes live = live(INSTALLED);
    var random = new Random(1);
    var error = new Uncertainty(3e-4, 0.3, 0.3, 0.02);
    for (int seconds = 0; seconds < 340; seconds += 11) {
      GridState truth = scenario.at(seconds);
      Map<String, Estimate> noisy = estimates(truth);
      noisy.replaceAll(
          (id, e) ->
              e.withError(error)
                  .withAngleDeg(e.angleDeg() + error.angleDeg() * random.nextDouble(-1, 1))
                  .withPoint(
                      new OperatingPoint(
                          e.point().v() + error.v() * random.nextDouble(-1, 1),
                          e.point().pMw() + error.pMw() * random.nextDouble(-1, 1),
                          e.point().qMvar() + error.qMvar() * random.nextDouble(-1, 1))));

      assertModes(live.estimate(noisy), truth, 0.01);
    }
  }

  @Test
  void doubtMakesTheModesUnknown() {
    assertThat(causeWith(e -> null)).isEqualTo(Cause.STALE_DATA);
    assertThat(causeWith(e -> e.withQuality(Estimate.Quality.SUSPECT)))
        .isEqualTo(Cause.UNUSABLE_DATA);
    assertThat(causeWith(e -> e.withControllerInService(null))).isEqualTo(Cause.UNUSABLE_DATA);
    assertThat(causeWith(e -> e.withSide(Estimate.Side.TERMINAL).withAngleDeg(null)))
        .isEqualTo(Cause.UNUSABLE_DATA);
    assertThat(causeWith(e -> e.withPoint(new OperatingPoint(Double.NaN, 1, 1))))
        .isEqualTo(Cause.UNUSABLE_DATA);
    assertThat(causeWith(e -> e.withSteady(false))).isEqualTo(Cause.NOT_STEADY);
    assertThat(causeWith(e -> e.withPoint(new OperatingPoint(e.point().v(), 650, -50))))
        .isEqualTo(Cause.POOR_FIT);
    assertThat(causeWith(e -> e.withPoint(new OperatingPoint(e.point().v(), 1e6, 0))))
        .isEqualTo(Cause.POOR_FIT);
    assertThat(
            causeWith(
                e ->
                    e.withPoint(new OperatingPoint(1.2, 650, 198))
                        .withError(new Uncertainty(1, 0, 1e4, 0))))
        .isEqualTo(Cause.POOR_FIT);
  }

  @Test
  void aLineThatIsOutUnknownToTheFileIsAPoorFit() {
    GridState start = SmallGrids.model(TWO_AREA).atDispatch(Map.of());
    var tie =
        start.network().branches().stream()
            .filter(branch -> branch.from() == 7 && branch.to() == 8)
            .findFirst()
            .orElseThrow();

    Outlook outlook =
        live(TWO_AREA)
            .estimate(estimates(Equilibrium.near(start.withoutBranch(tie)).orElseThrow()));

    assertThat(outlook)
        .isInstanceOfSatisfying(
            Outlook.Unknown.class,
            unknown -> assertThat(unknown.cause()).isEqualTo(Cause.POOR_FIT));
  }

  @Test
  void tooManyStatesAndUnnamedGeneratorsAreSaidSo() throws IOException {
    assertThat(new LiveModes(INSTALLED.facts(), INSTALLED.devices(), 43, 0.05).objection(Map.of()))
        .hasValueSatisfying(unknown -> assertThat(unknown.detail()).contains("44 states"));
    Grid incomplete = twoArea(text -> text.substring(0, text.indexOf("  - id: G4")));
    assertThatThrownBy(() -> live(incomplete))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bus 4");
  }

  private static Cause causeWith(UnaryOperator<Estimate> spoil) {
    Map<String, Estimate> estimates = estimates(SmallGrids.asItStands("ieee39/grid.yaml"));
    estimates.compute("SG2", (id, estimate) -> spoil.apply(estimate));
    return live(INSTALLED).estimate(estimates) instanceof Outlook.Unknown unknown
        ? unknown.cause()
        : null;
  }

  private static void assertModes(Outlook outlook, GridState truth, double tolerance) {
    assertThat(outlook).isInstanceOf(Outlook.Known.class);
    List<Mode> expected = Spectrum.of(truth).distinct();
    for (int k = 0; k < 2; k++) {
      Mode mode = ((Outlook.Known) outlook).entries().get(k).mode();
      assertThat(mode.real()).isCloseTo(expected.get(k).real(), within(tolerance));
      assertThat(mode.imag()).isCloseTo(expected.get(k).imag(), within(tolerance));
    }
  }

  private static Grid twoArea(UnaryOperator<String> edit) throws IOException {
    Path path = TestFiles.project("examples/two-area/grid.yaml");
    return GridFile.parse(edit.apply(Files.readString(path)), path);
  }

  private static LiveModes live(Grid grid) {
    return new LiveModes(grid.facts(), grid.devices(), 600, 0.05);
  }

  private static Map<String, Estimate> estimates(GridState state) {
    Map<String, Estimate> estimates = new HashMap<>();
    for (int i = 0; i < state.model().devices().size(); i++) {
      String id = state.model().devices().get(i).id();
      PhasorPoint at = state.deviceSide(i);
      estimates.put(
          id,
          Estimate.of(id, 0, at.v(), at.pMw(), at.qMvar())
              .withAngleDeg(at.angleDeg())
              .withSide(Estimate.Side.DEVICE)
              .withInService(state.runs(i))
              .withControllerInService(state.hasController(i)));
    }
    return estimates;
  }
}
