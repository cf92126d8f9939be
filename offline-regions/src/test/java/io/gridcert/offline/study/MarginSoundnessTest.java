package io.gridcert.offline.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.grid.dynamics.Equilibrium;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the proof by margins against the eigenvalues, with units off and lines out. */
class MarginSoundnessTest {
  private static final int GRIDS = Integer.getInteger("gridcert.grids", 120);
  private static final int SCENARIOS = 4;
  private static final List<Bundle> BUNDLES = new ArrayList<>();

  @BeforeAll
  static void certify(@TempDir Path folder) throws IOException {
    var grids = new RandomMarginGrids(folder);
    var random = new Random(15);
    while (BUNDLES.size() < GRIDS) {
      BUNDLES.add(grids.certified(random));
    }
  }

  @Test
  void nothingCertifiedIsUnstableAndMostOfWhatIsStableIsCertified() {
    Map<Finding, Integer> found = findings(bundle -> atDispatch(bundle, 1));

    assertThat(found.get(Finding.CERTIFIED_YET_UNSTABLE)).isZero();
    assertThat(found.get(Finding.CERTIFIED))
        .isGreaterThan(GRIDS * SCENARIOS / 2)
        .isGreaterThan(2 * found.get(Finding.CONSERVATIVE));
  }

  @Test
  void controllersWithHalfTheMarginThatIsBookedGiveFalseCertificates() {
    assertThat(findings(bundle -> atDispatch(bundle, 0.5)).get(Finding.CERTIFIED_YET_UNSTABLE))
        .isPositive();
  }

  @Test
  void soDoControllersThatAreLeftOut() {
    assertThat(
            findings(bundle -> GridModel.of(bundle).atDispatch(Map.of()))
                .get(Finding.CERTIFIED_YET_UNSTABLE))
        .isPositive();
  }

  /** The judge goes by each bundle, however its grid is built. */
  private static Map<Finding, Integer> findings(Function<Bundle, GridState> built) {
    Map<Finding, Integer> found = new EnumMap<>(Finding.class);
    for (Finding finding : Finding.values()) {
      found.put(finding, 0);
    }
    var random = new Random(16);
    for (Bundle bundle : BUNDLES) {
      var examiner = new EquilibriumExaminer(bundle);
      GridState dispatch = built.apply(bundle);
      for (int i = 0; i < SCENARIOS; i++) {
        Trial trial =
            Equilibrium.near(i == 0 ? dispatch : disturbed(dispatch, random))
                .map(equilibrium -> examiner.examine(equilibrium, true))
                .orElse(Trial.NOT_CONVERGED);
        found.merge(trial.finding(), 1, Integer::sum);
      }
    }
    return found;
  }

  /** With this share of each controller's margin. */
  private static GridState atDispatch(Bundle bundle, double share) {
    Map<String, PassivityIndex> controllers = new HashMap<>();
    List<Device> devices = new ArrayList<>();
    for (Certificate certificate : bundle.certificates()) {
      Device device = certificate.bookedDevice();
      if (certificate.restsOnProposedController()) {
        controllers.put(device.id(), certificate.index().orElseThrow());
        device = device.toBuilder().margin(share * certificate.bookedMargin()).build();
      }
      devices.add(device);
    }
    return GridModel.of(bundle.grid(), devices).atDispatch(controllers);
  }

  /** Loads move, and a unit or a line of the ring may be out. Load is shed with a unit. */
  private static GridState disturbed(GridState dispatch, Random random) {
    GridState grid = dispatch;
    double left = 1;
    if (random.nextInt(3) == 0) {
      List<Device> units =
          grid.model().devices().stream().filter(one -> one.kind() != DeviceKind.LOAD).toList();
      grid = grid.withoutDevice(grid.model().indexOf(units.get(random.nextInt(units.size())).id()));
      left -= 1.0 / units.size();
    }
    if (random.nextInt(3) == 0) {
      var lines = grid.network().branches().stream().filter(branch -> branch.b() > 0).toList();
      grid = grid.withoutBranch(lines.get(random.nextInt(lines.size())));
    }
    return grid.withLoadsTimes(
        random.doubles(grid.network().buses().size(), 0.9 * left, 1.1 * left).toArray());
  }
}
