package io.gridcert.grid.modes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.testing.Reference;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.draft.GridDraft;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.file.Grid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kundur's two areas with each further control, against the modes that ANDES finds. */
class AndesControlsTest {
  private static final JsonNode CASES = Reference.read("andes-controls.json");

  static Stream<String> controls() {
    return CASES.properties().stream().map(Map.Entry::getKey);
  }

  @ParameterizedTest
  @MethodSource("controls")
  void theModesAreThoseOfAndes(String control, @TempDir Path folder) throws IOException {
    List<String> records = new ArrayList<>();
    CASES.get(control).get("dyr").forEach(record -> records.add(record.asText()));
    Grid grid =
        GridDraft.of(
                TestFiles.publicData("psse/kundur.raw"),
                Files.write(folder.resolve("case.dyr"), records),
                new GridDraft.Choices(false, true))
            .toGrid();
    List<Mode> left =
        new ArrayList<>(
            Spectrum.of(
                    GridModel.of(grid.facts(), AndesDepartures.followedBy(grid.devices()))
                        .atDispatch(Map.of()))
                .modes());
    left.removeIf(
        mode ->
            mode.imag() <= 0.05
                || Math.hypot(mode.real(), mode.imag()) >= 60
                || -mode.real() >= 0.9 * Math.hypot(mode.real(), mode.imag()));

    assertThat(grid.devices()).allMatch(device -> device.simplified().isEmpty());
    LoadSharesTest.assertSameModes(left, CASES.get(control).get("oscillatoryModes"));
  }
}
