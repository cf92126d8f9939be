package io.gridcert.grid.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.Device;
import io.gridcert.core.testing.CatalogExamples;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.LoadJacobian;
import io.gridcert.grid.dynamics.SparseLinearisation;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Spectrum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** The count against all eigenvalues of the dense state matrix, on seeded random grids. */
class ModeCountPropertyTest {
  private static final int GRIDS = Integer.getInteger("gridcert.drawnGrids", 120);

  private final Map<String, Integer> seen = new TreeMap<>();
  private final List<String> unknown = new ArrayList<>();
  private int counts;

  @Test
  void noCountIsWrongAndFewAreUnknown() {
    for (int seed = 0; seed < GRIDS; seed++) {
      var random = new Random(new Random(seed).nextLong());
      GridState grid = DrawnGrid.of(random);
      List<Mode> dense = Spectrum.of(grid).modes();
      SparseLinearisation linear = SparseLinearisation.of(grid);
      List<Double> levels = new ArrayList<>(List.of(0.0, 0.05 * (1 + random.nextInt(6))));
      List<Mode> damped =
          dense.stream().filter(mode -> mode.damping() > 0.001 && mode.damping() < 0.8).toList();
      if (!damped.isEmpty()) {
        double hair = Math.pow(10, -4 - random.nextInt(8)) * (random.nextInt(3) - 1);
        levels.add(damped.get(random.nextInt(damped.size())).damping() + hair);
        tally("a hair from the level", true);
      }
      for (double level : levels) {
        check(linear, dense, level, "seed " + seed + " at " + level);
      }
      tally("islands", linear.commonAngles().size() > 1);
      tally("an infinite bus", has(grid, model -> model.type().equals("infinite-bus")));
      tally("an inverter", has(grid, model -> model.type().endsWith("-inverter")));
      tally("two integrators on one bus", hasTwoIntegratorsOnOneBus(grid));
      tally(
          "constant-power loads", linear.loads().stream().anyMatch(load -> !isAnAdmittance(load)));
    }

    System.out.println(counts + " counts; unknown: " + unknown + "; met: " + seen);
    assertThat(unknown).hasSizeLessThanOrEqualTo(counts / 100);
    assertThat(seen.values()).as("cases met: %s", seen).allMatch(times -> times > 0);
  }

  private void check(SparseLinearisation linear, List<Mode> dense, double level, String name) {
    counts++;
    try {
      var count = new ModeCount(linear, level, 1, CountProgress.NONE);
      List<Mode> expected =
          dense.stream()
              .filter(mode -> size(mode) > count.neutralRadius() && mode.damping() < count.level())
              .toList();
      long slow = dense.stream().filter(mode -> size(mode) <= count.neutralRadius()).count();
      assertThat(count.level()).as(name).isBetween(level - 1e-12, level + 0.01);
      assertThat(count.eigenvalues()).as(name).isEqualTo(expected.size());
      assertThat(count.neutral()).as(name).isEqualTo(slow - linear.commonAngles().size());
      count.confirm();
      match(count.findModes(), expected, name);
      // Slower growth than 1e-4 /s may be lost in rounding, but none may be made up.
      List<CountedMode> slowGrowth = count.findSlowGrowth();
      double slowest =
          slowGrowth.stream()
              .mapToDouble(mode -> 0.99 * mode.eigenvalue().re())
              .reduce(1e-4, Math::min);
      match(
          slowGrowth,
          dense.stream()
              .filter(mode -> size(mode) <= count.neutralRadius() && mode.real() > slowest)
              .toList(),
          name);
      tally("neutral", count.neutral() > 0);
      tally("real and growing", expected.stream().anyMatch(mode -> mode.kind() == Mode.Kind.REAL));
    } catch (CountFailedException e) {
      unknown.add(name + ": " + e.getMessage());
    }
  }

  private void match(List<CountedMode> found, List<Mode> expected, String name) {
    List<Complex> left =
        new ArrayList<>(
            expected.stream().map(mode -> new Complex(mode.real(), mode.imag())).toList());
    for (CountedMode mode : found) {
      Complex value = mode.eigenvalue();
      for (Complex one : value.im() == 0 ? List.of(value) : List.of(value, value.conjugate())) {
        left.sort(Comparator.comparingDouble(other -> other.minus(one).magnitude()));
        assertThat(left.remove(0).minus(one).magnitude())
            .as(name)
            .isLessThan(1e-6 * (1 + one.magnitude()));
        tally("repeated", !left.isEmpty() && left.get(0).minus(one).magnitude() < 1e-9);
      }
    }
    assertThat(left).as(name).isEmpty();
  }

  private void tally(String kind, boolean met) {
    seen.merge(kind, met ? 1 : 0, Integer::sum);
  }

  private static boolean has(GridState grid, Predicate<ModelSpec> kind) {
    return grid.model().devices().stream().map(Device::model).anyMatch(kind);
  }

  private static boolean hasTwoIntegratorsOnOneBus(GridState grid) {
    ModelSpec integral = CatalogExamples.deviceWith(PartRole.EXCITER, DrawnGrid.INTEGRAL_EXCITER);
    Set<Integer> buses = new HashSet<>();
    return grid.model().devices().stream()
        .anyMatch(device -> device.model().equals(integral) && !buses.add(device.bus()));
  }

  private static boolean isAnAdmittance(LoadJacobian load) {
    return load.d().get(0, 0) == load.d().get(1, 1);
  }

  private static double size(Mode mode) {
    return Math.hypot(mode.real(), mode.imag());
  }
}
