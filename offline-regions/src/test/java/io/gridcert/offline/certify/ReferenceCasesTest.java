package io.gridcert.offline.certify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.region.Region;
import io.gridcert.core.testing.Reference;
import io.gridcert.core.testing.Samples;
import io.gridcert.offline.kyp.Plant;
import io.gridcert.offline.testing.Audit;
import io.gridcert.offline.testing.Devices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReferenceCasesTest {
  private static final JsonNode IEEE39 = Reference.read("ieee39.json");

  @Test
  void theAtlasProvesNearlyAllOfExample1AtThePapersIndex() {
    Device device = Samples.machine("example").dispatch(null).build();
    List<OperatingPoint> lattice = new ArrayList<>();
    for (int i = 0; i < 5 * 16 * 16; i++) {
      int v = i / 256;
      int p = i / 16 % 16;
      lattice.add(Samples.DOMAIN.at(v / 4.0, p / 15.0, i % 16 / 15.0));
    }
    Plant plant = Plant.of(device).orElseThrow();
    Region region = new Certifier().certify(device).newRegion().orElseThrow();

    assertThat(lattice.stream().filter(at -> plant.isProvable(at, Samples.INDEX)).count())
        .isEqualTo(Reference.read("example1.json").get("insideWithSomeP").asLong());
    assertThat(lattice.stream().filter(region::contains).count()).isGreaterThanOrEqualTo(1255);
  }

  @Test
  void designedIndicesOfThe39BusCaseLieBesideTheReferences() {
    List<Certificate> certificates = new Certifier().certify(Devices.ieee39());
    for (int i = 0; i < certificates.size(); i++) {
      PassivityIndex reference = referenceIndex(i);
      PassivityIndex index = Audit.storage(certificates.get(i)).index();
      Audit.provesItsEnvelope(certificates.get(i));
      if (reference.rho() == 0) {
        assertThat(index.rho()).isZero();
        assertThat(index.sigma() / reference.sigma()).isBetween(0.98, 1.02);
      } else {
        assertThat(index.rho()).isBetween(-0.7, -0.3);
        assertThat(index.sigma() * index.rho()).isBetween(0.2, reference.sigma() * reference.rho());
      }
    }
  }

  @Test
  void pinnedIndicesAreKeptExactlyAndCoverTheirEnvelopes() {
    List<Device> devices = new ArrayList<>();
    for (Device device : Devices.ieee39()) {
      devices.add(
          device.toBuilder()
              .index(referenceIndex(devices.size()))
              .controllerInstalled(true)
              .build());
      JsonNode sigma = IEEE39.at("/withExciters/sigma/" + device.id());
      if (sigma.isNumber()) {
        Map<String, Double> excited =
            Devices.with(
                device.model().parameters(),
                Reference.numbers(IEEE39.at("/withExciters/everyGenerator")));
        Device variant =
            device.toBuilder()
                .model(ModelSpec.of("generator", excited))
                .index(new PassivityIndex(sigma.asDouble(), 0))
                .build();
        assertThat(
                new Certifier()
                    .certify(variant)
                    .newRegion()
                    .orElseThrow()
                    .contains(device.dispatch().withoutAngle()))
            .isTrue();
      }
    }
    for (Certificate certificate : new Certifier().certify(devices)) {
      assertThat(certificate.index()).contains(certificate.device().index());
      assertThat(certificate.warnings()).isEmpty();
      Audit.provesItsEnvelope(certificate);
    }
  }

  @Test
  void aDeviceGivesTheSameVerdictsOnItsOwnBaseAsOnTheGrids() {
    Device machine = Devices.ieee39().get(1);
    Device inverter = Devices.ieee39().get(8);
    Map<String, Double> p = machine.model().parameters();
    Map<String, Double> onRating =
        Devices.with(
            p,
            Map.of(
                "M",
                p.get("M") / 8,
                "D",
                0.3 / 8,
                "KI",
                0.5 / 8,
                "xd",
                1.996,
                "xq",
                1.896,
                "xdp",
                0.4248));

    assertSameVerdicts(machine, onRating);
    assertSameVerdicts(
        inverter, Devices.with(inverter.model().parameters(), Map.of("d1", 0.1, "d2", 0.1)));
  }

  private static void assertSameVerdicts(Device onGrid, Map<String, Double> onRating) {
    Device own =
        onGrid.toBuilder()
            .baseMva(onGrid.ratingMva())
            .model(ModelSpec.of(onGrid.model().type(), onRating))
            .build();
    Certificate first = new Certifier().certify(onGrid);
    Certificate second = new Certifier().certify(own);
    Region one = first.newRegion().orElseThrow();
    Region other = second.newRegion().orElseThrow();
    var random = new Random(3);
    int inside = 0;
    for (int i = 0; i < 20_000; i++) {
      OperatingPoint at = Devices.pointIn(Audit.storage(first).atlas().domain(), random, false);
      assertThat(other.contains(at)).isEqualTo(one.contains(at));
      inside += one.contains(at) ? 1 : 0;
    }
    assertThat(inside).isGreaterThan(5_000);
    assertThat(
            onGrid.indexOn(first.index().orElseThrow(), own.baseMva()).sigma()
                / second.index().orElseThrow().sigma())
        .isBetween(1 - 1e-12, 1 + 1e-12);
  }

  private static PassivityIndex referenceIndex(int device) {
    JsonNode index = IEEE39.get("devices").get(device).get("index");
    return new PassivityIndex(index.get("sigma").asDouble(), index.get("rho").asDouble());
  }
}
