package io.gridcert.grid.modes;

import static io.gridcert.grid.dynamics.SmallGrids.machine;
import static io.gridcert.grid.dynamics.SmallGrids.twoBuses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.testing.Reference;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.draft.GridDraft;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.SmallGrids;
import io.gridcert.grid.dynamics.StateMatrix;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.modes.Mode.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumTest {
  @ParameterizedTest
  @CsvSource({"grid.yaml, '', true", "exciters.yaml, /withExciters, false"})
  void everyEigenvalueOfThe39BusCaseIsTheReference(
      String file, String part, boolean stableAsBuilt) {
    JsonNode expected = Reference.read("ieee39.json").at(part);
    GridModel model = SmallGrids.model(SmallGrids.example("ieee39/" + file));

    Spectrum asBuilt = Spectrum.of(model.atDispatch(Map.of()));
    Spectrum controlled = Spectrum.of(SmallGrids.withAllPinnedControllers(model));

    assertSame(asBuilt.modes(), expected.get("eigenvaluesAsBuilt"), 1e-6);
    assertSame(controlled.modes(), expected.get("eigenvaluesWithControllers"), 1e-6);
    assertThat(asBuilt.isStable()).isEqualTo(stableAsBuilt);
    assertThat(controlled.isStable()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"kundur", "npcc"})
  void everyModeFromRawAndDyrFilesIsThatOfAndes(String name) {
    JsonNode expected = Reference.read("andes-modes.json").get(name);
    Grid grid =
        GridDraft.of(
                TestFiles.publicData("psse/" + expected.get("raw").asText()),
                TestFiles.publicData("psse/" + expected.get("dyr").asText()))
            .toGrid();

    Spectrum spectrum = Spectrum.of(SmallGrids.model(grid).atDispatch(Map.of()));

    assertSame(
        spectrum.modes().stream().filter(mode -> mode.imag() > 0.05).toList(),
        expected.get("oscillatoryModes"),
        1e-3);
    double largestReal =
        spectrum.distinct().stream()
            .filter(mode -> mode.imag() == 0)
            .mapToDouble(Mode::real)
            .max()
            .orElseThrow();
    assertThat(largestReal)
        .isCloseTo(expected.get("largestRealEigenvalue").asDouble(), within(1e-4));
    assertThat(spectrum.modes())
        .filteredOn(Mode::isCommon)
        .extracting(Mode::kind)
        .containsExactly(Kind.COMMON_ANGLE);
  }

  /** Two equal machines at no load swing against each other at ω² = 2/(M·X), with X = 0.5. */
  @Test
  void undampedMachinesHaveTwoZerosAndTheTextbookSwing() {
    Spectrum spectrum =
        Spectrum.of(twoBuses(0, machine("A", 1, 0, 0), machine("B", 2, 0, 0)).atDispatch(Map.of()));

    assertThat(spectrum.modes())
        .extracting(Mode::kind)
        .containsExactlyInAnyOrder(
            Kind.OSCILLATORY, Kind.OSCILLATORY, Kind.COMMON_ANGLE, Kind.COMMON_SPEED);
    assertThat(spectrum.leastDamped().orElseThrow().imag()).isCloseTo(Math.sqrt(80), within(1e-9));
    assertThat(spectrum.isStable()).isFalse();
    assertThat(ModesPage.finding(spectrum)).startsWith("Marginal");
  }

  @Test
  void eachFloatingIslandHasOneZeroWhichIsNoInstability() {
    var split =
        twoBuses(50, machine("A", 1, 50, 0.1), machine("B", 2, 50, 0.2))
            .atDispatch(Map.of())
            .withoutBranch(SmallGrids.LINE);

    Spectrum spectrum = Spectrum.of(split);

    assertThat(spectrum.modes()).filteredOn(mode -> mode.kind() == Kind.COMMON_ANGLE).hasSize(2);
    assertThat(spectrum.distinct())
        .extracting(mode -> Math.round(1e6 * mode.real()))
        .containsExactly(-2_000_000L, -4_000_000L);
    assertThat(spectrum.isStable()).isTrue();
  }

  /** A state's participation factor is also ∂λ/∂A at its place on the diagonal. */
  @Test
  void sharesAreTheEigenvaluesSensitivityToTheDiagonal() {
    Spectrum spectrum = Spectrum.of(SmallGrids.asItStands("ieee39/exciters.yaml"));
    StateMatrix matrix = spectrum.matrix();
    Mode mode = spectrum.leastDamped().orElseThrow();
    List<Participation.Share> leading = new Participation(matrix).leading(mode);

    double all = 0;
    double first = 0;
    for (int k = 0; k < matrix.owners().size(); k++) {
      DMatrixRMaj a = matrix.a().copy();
      a.add(k, k, 1e-5);
      Mode moved =
          Spectrum.of(new StateMatrix(a, matrix.owners(), List.of())).leastDamped().orElseThrow();
      double change = Math.hypot(moved.real() - mode.real(), moved.imag() - mode.imag());
      all += change;
      first += matrix.owners().get(k).equals(leading.get(0).device()) ? change : 0;
    }
    assertThat(leading.get(0).share()).isCloseTo(first / all, within(1e-3)).isBetween(0.3, 0.9);
  }

  private static void assertSame(List<Mode> actual, JsonNode expected, double tolerance) {
    List<Mode> left = new ArrayList<>(actual);
    for (JsonNode value : expected) {
      ToDoubleFunction<Mode> distance =
          mode ->
              Math.hypot(
                  mode.real() - value.get(0).asDouble(), mode.imag() - value.get(1).asDouble());
      Mode nearest = left.stream().min(Comparator.comparingDouble(distance)).orElseThrow();
      assertThat(distance.applyAsDouble(nearest)).as("%s", value).isLessThan(tolerance);
      left.remove(nearest);
    }
    assertThat(left).isEmpty();
  }
}
