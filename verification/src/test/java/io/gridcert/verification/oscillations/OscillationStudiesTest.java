package io.gridcert.verification.oscillations;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.verification.oscillations.DampingStudy.DampingTrial;
import io.gridcert.verification.oscillations.SimulatedPmuGrid.InputKind;
import io.gridcert.verification.oscillations.SourceStudy.SourceTrial;
import io.gridcert.verification.oscillations.SourceSweep.SweptCase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A small sample of {@code benchmarks/run oscillation-study}. */
class OscillationStudiesTest {
  private static final StudyGrids GRIDS =
      new StudyGrids(Path.of(System.getProperty("gridcert.root", "..")));
  private static final SimulatedPmuGrid GRID = GRIDS.tuned(0.15, 10);

  @ParameterizedTest
  @EnumSource(InputKind.class)
  void aForcedPlantIsNamedAndNoPlantForALoad(InputKind kind) {
    SourceTrial trial = SourceStudy.forced(GRID, kind, 1, 1);

    assertThat(trial.isSeenOnce()).as("%s", trial).isTrue();
    assertThat(String.join(",", trial.named())).isEqualTo(trial.source());
  }

  /** Here a nearby load makes a plant send out more energy than all the others absorb. */
  @ParameterizedTest
  @CsvSource({"0.3, 50, 0.52 1.58 1.62 2.16", "0.3, 150, 1.34 1.5 1.9", "0.2, 70, 1.38 1.54"})
  void noFastExciterIsNamedForBeingShaken(double damping, double gain, String frequencies) {
    SimulatedPmuGrid grid = GRIDS.tuned(damping, gain);
    var random = new Random(1);

    List<SweptCase> cases =
        Stream.of(frequencies.split(" "))
            .flatMap(hz -> SourceSweep.at(grid, Double.parseDouble(hz), random).stream())
            .toList();

    assertThat(cases).filteredOn(SweptCase::isWrong).isEmpty();
    assertThat(cases.stream().filter(SweptCase::isRight).count())
        .isGreaterThan(cases.stream().filter(SweptCase::isMeasured).count() * 3 / 4);
  }

  @Test
  void theMachineThatUndoesAModesDampingIsNamed() {
    assertThat(SourceStudy.unstable(GRIDS.withWildExciter("SG8", 400), "SG8", 1).named())
        .containsExactly("SG8");
  }

  /** In these, the loads ring the least damped mode about as hard as the event does. */
  @ParameterizedTest
  @ValueSource(longs = {10, 14, 1412})
  void aRingDownAmongRestlessLoadsGivesAMode(long seed) {
    assertThat(DampingStudy.ringDown(GRID, seed))
        .matches(DampingTrial::isClose)
        .matches(DampingTrial::isCovered);
  }

  /** In these, the first window catches the least damped mode at rest, and a burst follows. */
  @ParameterizedTest
  @ValueSource(longs = {10055, 10131})
  void aBurstInTheFirstMinuteRaisesNothing(long seed) {
    assertThat(GRID.survey(seed, 70, GRID.plantIds(), Map.of()).oscillations()).isEmpty();
  }

  @Test
  void tenMinutesOfAmbientDataGiveTheLeastDampedModeAndNoAlarm() {
    DampingTrial trial = DampingStudy.ambient(GRID, 1);

    assertThat(trial).matches(DampingTrial::isClose).matches(DampingTrial::isCovered);
    assertThat(trial.oscillations()).isZero();
  }
}
