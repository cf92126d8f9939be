package io.gridcert.offline.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.grid.dynamics.GridModel;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SoundnessTest {
  private static final int GRIDS = 40;

  /** Judging each grid with its controllers left out shows that this check can fail. */
  @Test
  void noRandomGridThatIsCertifiedIsUnstable() {
    var random = new Random(7);
    Map<Finding, Integer> controlled = new EnumMap<>(Finding.class);
    Map<Finding, Integer> bare = new EnumMap<>(Finding.class);
    for (int grid = 0; grid < GRIDS; grid++) {
      Bundle bundle = RandomGrids.certified(random);
      bare.merge(
          new EquilibriumExaminer(bundle)
              .examine(GridModel.of(bundle).atDispatch(Map.of()), false)
              .finding(),
          1,
          Integer::sum);
      try (Study study = new Study(bundle, 1)) {
        for (Variation variation : Variation.values()) {
          Tally tally = study.scenarios(variation, 0.15, 25, grid);
          for (Finding finding : Finding.values()) {
            controlled.merge(finding, tally.count(finding), Integer::sum);
          }
        }
      }
    }

    assertThat(controlled.get(Finding.CERTIFIED_YET_UNSTABLE)).isZero();
    assertThat(controlled.get(Finding.CERTIFIED)).isGreaterThan(GRIDS * 20);
    assertThat(controlled.get(Finding.CONSERVATIVE)).isPositive();
    assertThat(bare.get(Finding.CERTIFIED_YET_UNSTABLE)).isGreaterThan(GRIDS / 4);
  }
}
