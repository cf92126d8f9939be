package io.gridcert.grid.draft;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.testing.TestFiles;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every public planning case, as {@code init --net} takes it. */
class PublicDraftsTest {
  @ParameterizedTest
  @CsvSource({
    "wecc179.raw, wecc179.dyr, 29, 0",
    "wecc240.raw, wecc240.dyr, 146, 0",
    "nordic44.raw, nordic44.dyr, 80, 0",
    "ieee14.raw, ieee14.dyr, 5, 0",
    "ACTIVSg2000.RAW, ACTIVSg2000_dynamics.dyr, 435, 109",
    "npcc.raw, npcc_full.dyr, 48, 0",
    "kundur.raw, kundur_full.dyr, 4, 0",
    "kundur.raw, kundur_gencls.dyr, 4, 0"
  })
  void noUnitIsSimplified(String raw, String dyr, int exact, int netted) {
    GridDraft draft =
        GridDraft.of(
            TestFiles.publicData("psse/" + raw),
            TestFiles.publicData("psse/" + dyr),
            new GridDraft.Choices(false, true, null, true));
    assertThat(draft.summary())
        .map(line -> List.of(line.split(" +")).subList(0, 2))
        .containsExactly(
            List.of("Units", "Count"),
            List.of("exact", String.valueOf(exact)),
            List.of("netted", String.valueOf(netted)),
            List.of("simplified", "0"));
  }
}
