package io.gridcert.offline.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.Device;
import io.gridcert.offline.kyp.Kyp;
import io.gridcert.offline.kyp.Plant;
import io.gridcert.offline.testing.Audit;
import io.gridcert.offline.testing.Devices;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class RandomDevicesTest {
  @ParameterizedTest
  @FieldSource("io.gridcert.offline.testing.Devices#KINDS")
  void provesTheEnvelopeAndMostOfTheDomainAndNothingThatTheSweepRefuses(String kind) {
    var random = new Random(kind.hashCode());
    boolean roundRotor =
        Devices.random(kind, random).model().type().equals("round-rotor-generator");
    List<Device> devices =
        Stream.generate(() -> Devices.random(kind, random)).limit(roundRotor ? 3 : 8).toList();

    for (Certificate certificate : new Certifier().certify(devices)) {
      Proof.Storage storage = Audit.storage(certificate);
      Audit.provesItsEnvelope(certificate);
      double coverage = Audit.coverage(certificate, 2000);
      assertThat(coverage).as("%s", certificate.device()).isGreaterThan(roundRotor ? 0.8 : 0.9);
      assertThat(storage.coverage()).isCloseTo(coverage, within(0.06));
      assertThat(storage.index().sigma() / leastSigma(certificate.device(), storage, random))
          .isBetween(1.0, 1.35);
    }
  }

  private static double leastSigma(Device device, Proof.Storage storage, Random random) {
    Plant plant = Plant.of(device).orElseThrow();
    return Stream.generate(() -> Devices.pointIn(storage.envelope(), random, true))
        .limit(600)
        .mapToDouble(at -> Kyp.bestSigma(plant.linearise(at), storage.index().rho()).orElseThrow())
        .min()
        .orElseThrow();
  }
}
