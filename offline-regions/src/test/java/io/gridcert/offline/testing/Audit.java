package io.gridcert.offline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.region.Region;
import io.gridcert.offline.atlas.Points;
import io.gridcert.offline.kyp.Plant;
import java.util.Random;

/** Holds a certificate against random points and the KYP sweep. */
public final class Audit {
  private Audit() {}

  public static Proof.Storage storage(Certificate certificate) {
    assertThat(certificate.proof()).as(certificate.device().id()).isInstanceOf(Proof.Storage.class);
    return (Proof.Storage) certificate.proof();
  }

  public static String cause(Certificate certificate) {
    assertThat(certificate.proof()).as(certificate.device().id()).isInstanceOf(Proof.Refused.class);
    return ((Proof.Refused) certificate.proof()).cause();
  }

  /** Corners, edges, faces and the inside. */
  public static void provesItsEnvelope(Certificate certificate) {
    Box envelope = storage(certificate).envelope();
    Region region = certificate.newRegion().orElseThrow();
    var random = new Random(1);
    assertThat(Points.grid(envelope, 1)).allMatch(region::contains);
    for (int i = 0; i < 3000; i++) {
      OperatingPoint at = Devices.pointIn(envelope, random, true);
      if (!region.contains(at)) {
        throw new AssertionError(at + " is not proved for " + certificate.device());
      }
    }
  }

  /**
   * The share of provable points that are proved. Fails if a point is proved that the sweep
   * refuses.
   */
  public static double coverage(Certificate certificate, int points) {
    Device device = certificate.device();
    Proof.Storage storage = storage(certificate);
    Region region = certificate.newRegion().orElseThrow();
    Plant plant = Plant.of(device).orElseThrow();
    PassivityIndex index = device.indexOn(storage.index(), device.ratingMva());
    var random = new Random(2);
    int provable = 0;
    int proved = 0;
    for (int i = 0; i < points; i++) {
      OperatingPoint at = Devices.pointIn(storage.atlas().domain(), random, false);
      if (plant.isProvable(at, index)) {
        provable++;
        proved += region.contains(at) ? 1 : 0;
      } else if (region.contains(at)) {
        throw new AssertionError(at + " is proved but not provable for " + device);
      }
    }
    return (double) proved / provable;
  }
}
