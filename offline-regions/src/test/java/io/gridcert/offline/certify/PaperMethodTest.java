package io.gridcert.offline.certify;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.region.Atlas;
import io.gridcert.core.testing.Samples;
import io.gridcert.offline.atlas.Boxes;
import io.gridcert.offline.kyp.Kyp;
import io.gridcert.offline.kyp.Plant;
import io.gridcert.offline.testing.Audit;
import io.gridcert.offline.testing.Devices;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PaperMethodTest {
  private final Certifier paper = new Certifier(new Settings(Settings.Method.PAPER, 200));

  @Test
  void oneMatrixNeedsFiveTimesTheGainOfAnAtlas() {
    var envelope = new Box(new Interval(0.95, 1.05), new Interval(40, 120), new Interval(-20, 60));
    Device device = Samples.machine("G").index(null).envelope(envelope).build();

    Certificate certificate = paper.certify(device);

    // An independent SDP solver gives 36.3, and 7.3 for the atlas; the rest is slack.
    assertThat(Audit.storage(certificate).index().sigma()).isBetween(-36.3 * 1.03, -36.3);
    assertThat(Audit.storage(certificate).index().rho()).isZero();
    assertThat(Audit.storage(new Certifier().certify(device)).index().sigma())
        .isBetween(-7.3 * 1.21, -7.3 * 1.17);
    assertThat(matrixAt(certificate, 1, 40, -20))
        .usingComparatorWithPrecision(1e-9)
        .containsExactly(matrixAt(certificate, 1, 120, 60));
    Audit.provesItsEnvelope(certificate);
  }

  @Test
  void atOnePointTheIndexHasTheLeastNormThatTheSweepAllows() {
    Device vsg = Devices.ieee39().get(12);
    OperatingPoint at = vsg.dispatch().withoutAngle();
    Plant plant = Plant.of(vsg).orElseThrow();
    double least =
        DoubleStream.iterate(-0.2, rho -> rho > -1, rho -> rho - 0.002)
            .map(rho -> Math.hypot(rho, Kyp.bestSigma(plant.linearise(at), rho).orElse(-9)))
            .min()
            .orElseThrow();

    PassivityIndex index =
        Audit.storage(paper.certify(vsg.toBuilder().envelope(Boxes.at(at)).build())).index();

    assertThat(Math.hypot(index.sigma(), index.rho())).isBetween(0.999 * least, 1.01 * least);
  }

  @Test
  void certifiesThe39BusCaseAndProvesNothingThatTheSweepRefuses() {
    for (Certificate certificate : paper.certify(Devices.ieee39())) {
      assertThat(certificate.recipe()).startsWith("paper/");
      Audit.provesItsEnvelope(certificate);
      assertThat(Audit.coverage(certificate, 2000)).isPositive();
    }
  }

  @Test
  void keepsAPinnedIndex() {
    Certificate certificate = paper.certify(Samples.machine("G").build());

    assertThat(certificate.index()).contains(Samples.INDEX);
    Audit.provesItsEnvelope(certificate);
  }

  private static double[] matrixAt(Certificate certificate, double v, double pMw, double qMvar) {
    double[] matrix = new double[Atlas.packedSize(3)];
    assertThat(Audit.storage(certificate).atlas().interpolate(v, pMw, qMvar, matrix)).isTrue();
    return matrix;
  }
}
