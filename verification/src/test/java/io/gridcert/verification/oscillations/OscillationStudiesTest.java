package io.gridcert.verification.oscillations;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.verification.oscillations.DampingStudy.DampingTrial;
import io.gridcert.verification.oscillations.SimulatedPmuGrid.InputKind;
import io.gridcert.verification.oscillations.SourceStudy.SourceTrial;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

  @Test
  void theMachineThatUndoesAModesDampingIsNamed() {
    assertThat(SourceStudy.unstable(GRIDS.withWildExciter("SG8", 400), "SG8", 1).named())
        .containsExactly("SG8");
  }

  @Test
  void tenMinutesOfAmbientDataGiveTheLeastDampedModeAndNoAlarm() {
    DampingTrial trial = DampingStudy.ambient(GRID, 1);

    assertThat(trial).matches(DampingTrial::isClose).matches(DampingTrial::isCovered);
    assertThat(trial.oscillations()).isZero();
  }
}
