package io.gridcert.grid.modes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.testing.Reference;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.core.text.Words;
import io.gridcert.grid.draft.GridDraft;
import io.gridcert.grid.draft.LoadConversion;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.file.Grid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadSharesTest {
  @ParameterizedTest
  @CsvSource({
    "kundur, kundur_full, impedance",
    "kundur, kundur_full, current-impedance",
    "kundur, kundur_full, power",
    "ieee14, ieee14, impedance",
    "ieee14, ieee14, current-impedance",
    "wecc179, wecc179, impedance",
    "wecc179, wecc179, power",
  })
  void theModesUnder30PercentAreThoseOfAndes(String raw, String dyr, String loads) {
    var choices =
        new GridDraft.Choices(
            false, false, Words.choice("loads", loads, LoadConversion.class), true);
    Grid grid =
        GridDraft.of(
                TestFiles.publicData("psse/" + raw + ".raw"),
                TestFiles.publicData("psse/" + dyr + ".dyr"),
                choices)
            .toGrid();
    GridFacts facts = grid.facts();

    List<Mode> left =
        new ArrayList<>(
            Spectrum.of(
                    GridModel.of(facts, AndesDepartures.followedBy(grid.devices()))
                        .atDispatch(Map.of()))
                .modes());
    left.removeIf(
        mode -> mode.imag() <= 0.05 || -mode.real() >= 0.3 * Math.hypot(mode.real(), mode.imag()));

    assertThat(grid.devices()).allMatch(device -> device.simplified().isEmpty());
    assertSameModes(left, Reference.read("andes-loads.json").required(raw + " " + loads));
  }

  /** Each to 1e-3 of its size, with none left over. */
  static void assertSameModes(List<Mode> left, JsonNode expected) {
    for (JsonNode value : expected) {
      double real = value.get(0).asDouble();
      double imag = value.get(1).asDouble();
      ToDoubleFunction<Mode> distance = mode -> Math.hypot(mode.real() - real, mode.imag() - imag);
      Mode nearest = left.stream().min(Comparator.comparingDouble(distance)).orElseThrow();
      assertThat(distance.applyAsDouble(nearest))
          .as("%s", value)
          .isLessThan(1e-3 * Math.hypot(real, imag));
      left.remove(nearest);
    }
    assertThat(left).isEmpty();
  }
}
