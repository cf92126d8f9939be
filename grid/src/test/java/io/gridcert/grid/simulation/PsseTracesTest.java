package io.gridcert.grid.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Motion;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.draft.GridDraft;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.file.Grid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PSS/E's own results for an event at 1 s, each followed to 2% of its swing. */
class PsseTracesTest {
  private static final double STEP_S = 0.005;

  /**
   * Each column after the time: a bus's V or angle, the machine's angle or speed, or - to skip it.
   */
  @ParameterizedTest
  @CsvSource({
    "GENROU, 101-102, G102, delta",
    "GENROE, 101-102, G102, delta",
    "GENSAL, 101-102, G102, delta",
    "GENSAE, 101-102, G102, delta",
    "GAST, 101-102, G102, delta",
    "AC1A, 101-102, G102, delta V102",
    "HYGOV, 101-102, G102, V102 delta speed",
    "IEEEST, 101-102, G102, - V102",
    "EXST1, 1-4, G2, V1 V2 V3 V4 speed",
    "EXAC1, 1-4, G2, V1 V2 V3 V4 speed",
    "STAB1, 1.0472, G1, V1 speed delta",
    "RENA, 101-103, G103, angle"
  })
  void theRunFollowsPsse(String name, String event, String unit, String columns)
      throws IOException {
    assertThat(errors(name, event, unit, columns, false))
        .allSatisfy((column, error) -> assertThat(error).isLessThan(0.02));
    assertThat(errors(name, event, unit, columns, true))
        .allSatisfy((column, error) -> assertThat(error).isLessThan(0.01));
  }

  /**
   * This voltage rings at 8 Hz, where PSS/E's step of 5 ms errs by 2.4% of the swing. So the plant
   * is stepped here as PSS/E steps it, by Adams and Bashforth, on the one line that is left.
   */
  @Test
  void aSolarPlantsVoltageFollowsPsseAtPssesOwnStep() throws IOException {
    Path folder = TestFiles.publicData("psse-traces/RENA");
    Device plant =
        GridDraft.of(file(folder, ".raw"), file(folder, ".dyr")).toGrid().devices().get(1);
    Motion motion = ((DynamicModel) plant.modelOn(100)).limitedMotion();
    PhasorPoint at = plant.dispatch();
    Motion.Rest rest = motion.rest(at.v(), 0, at.pMw() / 100, at.qMvar() / 100);
    double[] x = rest.x();
    double[] before = null;
    var swing = new DoubleSummaryStatistics();
    double worst = 0;
    for (double[] row :
        rows(file(folder, ".csv")).stream().filter(r -> r[0] > 0.999).skip(1).toList()) {
      Motion.Response drawn = motion.at(x, 1, 0, rest.setPoints());
      Complex rise = new Complex(0.01, 0.12).times(new Complex(-drawn.yRe(), -drawn.yIm()));
      double v = rise.re() + Math.sqrt(1.01 * 1.01 - rise.im() * rise.im());
      swing.accept(row[2]);
      worst = Math.max(worst, Math.abs(v - row[2]));
      double[] rates = motion.at(x, v, 0, rest.setPoints()).f();
      for (int k = 0; k < x.length; k++) {
        x[k] += STEP_S * (before == null ? rates[k] : 1.5 * rates[k] - 0.5 * before[k]);
      }
      before = rates;
    }

    assertThat(worst / (swing.getMax() - swing.getMin())).isLessThan(0.01);
  }

  /** By column, the largest error over the swing. */
  private static Map<String, Double> errors(
      String name, String event, String unit, String columns, boolean psseTorque)
      throws IOException {
    Path folder = TestFiles.publicData("psse-traces/" + name);
    Grid grid =
        GridDraft.of(
                file(folder, ".raw"),
                file(folder, ".dyr"),
                new GridDraft.Choices(false, true, null, false, 0, psseTorque))
            .toGrid();
    assertThat(grid.devices()).allMatch(device -> device.simplified().isEmpty());
    GridState start =
        GridModel.of(grid.facts(), grid.devices().stream().map(PsseTracesTest::at60Hz).toList())
            .atDispatch(Map.of());
    int device = start.model().indexOf(unit);
    var run = new Simulation(start, List.of(event(start, event, unit)), STEP_S);
    String[] names = columns.split(" ", -1);
    DoubleSummaryStatistics[] swing =
        Stream.generate(DoubleSummaryStatistics::new)
            .limit(names.length)
            .toArray(DoubleSummaryStatistics[]::new);
    double[] worst = new double[names.length];

    for (double[] row : rows(file(folder, ".csv"))) {
      // PSS/E's clock has single precision, and gives the event's instant twice.
      double timeS = Math.round(row[0] / STEP_S) * STEP_S;
      if (Math.abs(timeS - 1) > STEP_S / 2) {
        assertThat(run.advanceTo(timeS)).isTrue();
        for (int k = 0; k < names.length; k++) {
          if (!names[k].equals("-")) {
            swing[k].accept(row[k + 1]);
            worst[k] =
                Math.max(worst[k], Math.abs(value(run.state(), device, names[k]) - row[k + 1]));
          }
        }
      }
    }

    Map<String, Double> shares = new LinkedHashMap<>();
    for (int k = 0; k < names.length; k++) {
      if (!names[k].equals("-")) {
        shares.put(names[k], worst[k] / (swing[k].getMax() - swing[k].getMin()));
      }
    }
    return shares;
  }

  /**
   * Every trace was run at 60 Hz, though STAB1's RAW file says 50: at 50 its swing is 9% too slow.
   */
  private static Device at60Hz(Device device) {
    return device.toBuilder().frequencyHz(60).build();
  }

  private static Event event(GridState start, String event, String unit) {
    String[] ends = event.split("-", -1);
    return ends.length == 2
        ? Event.branchTrip(start, 1, Integer.parseInt(ends[0]), Integer.parseInt(ends[1]), 1)
        : Event.setPoint(start, 1, unit, "V0", Double.parseDouble(event) - reference(start, unit));
  }

  /** PSS/E's reference includes the error Ef/K that holds the field; ours is the voltage alone. */
  private static double reference(GridState start, String unit) {
    Device device = start.model().devices().get(start.model().indexOf(unit));
    Motion motion = ((DynamicModel) device.modelOn(device.baseMva())).motion();
    PhasorPoint at = device.dispatch();
    double[] setPoints =
        motion
            .rest(at.v(), 0, at.pMw() / device.baseMva(), at.qMvar() / device.baseMva())
            .setPoints();
    return at.v()
        + setPoints[motion.setPointNames().indexOf("Ef0")]
            / device.model().exciter().parameters().get("K");
  }

  private static double value(GridState state, int device, String column) {
    return switch (column) {
      case "delta" -> Math.toDegrees(state.angleRad(device));
      case "speed" -> state.frequencyOffsetHz(device) / 60;
      case "angle" -> state.terminal(device).angleDeg();
      default ->
          state.busVoltage(
              state.network().buses().stream()
                  .map(bus -> "V" + bus.number())
                  .toList()
                  .indexOf(column));
    };
  }

  private static List<double[]> rows(Path csv) throws IOException {
    return Files.readAllLines(csv).stream()
        .filter(line -> line.matches("\\d.*"))
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static Path file(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).findFirst().orElseThrow();
    }
  }
}
