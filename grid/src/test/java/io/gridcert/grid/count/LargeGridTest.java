package io.gridcert.grid.count;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.SparseLinearisation;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 4,131 states on 2,000 buses. The reference has every mode under 10% damping, by LAPACK. */
class LargeGridTest {
  private static final Path FOLDER = TestFiles.project("grid/src/test/resources/large-grid");
  private static final SparseLinearisation GRID = linearised();

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.03, 0.05, 0.1})
  void everyModeIsFound(double level) throws IOException {
    List<Complex> expected =
        Arrays.stream(
                new ObjectMapper()
                    .readValue(FOLDER.resolve("modes.json").toFile(), double[][].class))
            .map(pair -> new Complex(pair[0], pair[1]))
            .filter(value -> -value.re() < level * value.magnitude())
            .toList();

    var count = new ModeCount(GRID, level, 2, CountProgress.NONE);
    List<Complex> found =
        count.findModes().stream()
            .map(CountedMode::eigenvalue)
            .filter(value -> -value.re() < level * value.magnitude())
            .toList();

    assertThat(GRID.states()).isEqualTo(4131);
    assertThat(count.neutral()).isZero();
    assertThat(found).hasSameSizeAs(expected);
    assertThat(expected)
        .isNotEmpty()
        .allMatch(value -> found.stream().anyMatch(one -> one.minus(value).magnitude() < 1e-5));
  }

  private static SparseLinearisation linearised() {
    Grid grid = GridFile.read(FOLDER.resolve("grid.yaml"));
    return SparseLinearisation.of(
        GridModel.of(grid.factsForDynamics(), grid.devices()).atDispatch(Map.of()));
  }
}
