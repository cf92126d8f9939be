package io.gridcert.offline.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.region.Region;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.modes.Spectrum;
import io.gridcert.grid.scenario.DemoScenario;
import io.gridcert.offline.certify.Certifier;
import io.gridcert.offline.kyp.Plant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The 39-bus example's certificates, held against its equilibria. */
class StudyTest {
  private static final Bundle IEEE39 =
      new Certifier()
          .certify(
              GridFile.read(TestFiles.project("examples/ieee39/grid.yaml")),
              null,
              Certifier.Progress.NONE);

  @Test
  void smallLoadChangesAreAllCertifiedAndLargeRedispatchIsNot() {
    try (Study study = new Study(IEEE39, 2)) {
      assertThat(study.scenarios(Variation.LOADS, 0.1, 40, 1).count(Finding.CERTIFIED))
          .isEqualTo(40);
      Tally far = study.scenarios(Variation.REDISPATCH, 0.45, 40, 1);
      assertThat(far.count(Finding.CONSERVATIVE)).isPositive();
      assertThat(far.count(Finding.NOT_CONVERGED)).isPositive();
      assertThat(far.count(Finding.CERTIFIED_YET_UNSTABLE)).isZero();
    }
  }

  @Test
  void theSeedDecidesAndTheThreadsDoNot() {
    assertThat(meanDutyMva(1, 5)).isEqualTo(meanDutyMva(3, 5)).isNotEqualTo(meanDutyMva(1, 6));
  }

  @Test
  void everyBranchIsTakenOutAndHeadroomAgreesWithTheFinding() {
    try (Study study = new Study(IEEE39, 2)) {
      List<Outage> outages = study.outages();

      assertThat(outages).hasSize(46).filteredOn(Outage::splits).hasSize(11);
      assertThat(outages)
          .filteredOn(one -> one.trial().points().size() == 15)
          .as("a stranded source trips; that at bus 31 keeps a load")
          .hasSize(8);
      assertThat(outages)
          .extracting(one -> one.trial().finding())
          .containsOnly(Finding.CERTIFIED, Finding.CONSERVATIVE);
      assertThat(outages)
          .allMatch(one -> (one.headroom() > 0) == (one.trial().finding() == Finding.CERTIFIED));
    }
  }

  @Test
  void aRefusalAFailedConditionOrAnOverloadedControllerCertifiesNothing() {
    var failed = new GridFacts.Condition("passivity", GridFacts.Outcome.FAILS, "");
    var facts =
        new GridFacts("", 100, 60, List.of(failed), List.of(), IEEE39.grid().network(), null);
    List<Bundle> spoilt =
        List.of(
            Bundle.of(facts, IEEE39.certificates()),
            withFirst(one -> Certificate.of(one.device(), "", new Proof.Refused(""), List.of())),
            withFirst(
                one ->
                    Certificate.of(
                        one.device().toBuilder().controllerRatingMva(1e-3).build(),
                        "",
                        one.proof(),
                        List.of())));
    for (Bundle bundle : spoilt) {
      try (Study study = new Study(bundle, 1)) {
        assertThat(study.scenarios(Variation.LOADS, 0.1, 5, 1).count(Finding.CONSERVATIVE))
            .isEqualTo(5);
      }
    }
  }

  @Test
  void theDemoTakesOneDeviceAtATimeOutOfItsTrueRegionAndBack() {
    var scenario = new DemoScenario(GridModel.of(IEEE39), 1);
    List<Region> regions =
        IEEE39.certificates().stream().map(one -> one.newRegion().orElseThrow()).toList();
    var outsideAt = new TreeSet<Integer>();
    List<String> order = new ArrayList<>();
    for (int seconds = 0; seconds < 430; seconds++) {
      GridState state = scenario.at(seconds);
      for (int i = 0; i < regions.size(); i++) {
        OperatingPoint at = state.deviceSide(i).withoutAngle();
        assertThat(at.v()).isBetween(0.95, 1.08);
        if (!regions.get(i).contains(at)) {
          assertThat(outsideAt.add(seconds)).as("one device at a time").isTrue();
          assertThat(Spectrum.of(state).isStable()).isTrue();
          order.add(state.model().devices().get(i).id());
        }
      }
    }
    assertThat(order.stream().distinct()).hasSize(4);
    assertThat(outsideAt.first()).isBetween(10, 20);
    assertThat(outsideAt.floor(80)).isBetween(25, 35);
    assertThat(outsideAt.last()).isGreaterThan(340);
    GridState far = scenario.at(23);
    int index = far.model().indexOf(order.get(0));
    Device device = far.model().devices().get(index);
    assertThat(
            Plant.of(device)
                .orElseThrow()
                .isProvable(
                    far.deviceSide(index).withoutAngle(),
                    device.indexOn(device.index(), device.ratingMva())))
        .isFalse();
  }

  private static double meanDutyMva(int threads, long seed) {
    try (Study study = new Study(IEEE39, threads)) {
      return study.scenarios(Variation.LOADS, 0.3, 20, seed).meanDutyMva();
    }
  }

  private static Bundle withFirst(UnaryOperator<Certificate> change) {
    List<Certificate> certificates = new ArrayList<>(IEEE39.certificates());
    certificates.set(0, change.apply(certificates.get(0)));
    return Bundle.of(IEEE39.grid(), certificates);
  }
}
