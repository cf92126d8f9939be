package io.gridcert.dashboards.view;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Controller;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a device's page says of its certificate. */
record CertificateFacts(
    String model,
    @Nullable Integer bus,
    double ratingMva,
    double baseMva,
    @Nullable PassivityIndex index,
    @Nullable Controller controller,
    boolean controllerInstalled,
    boolean controlled,
    @Nullable Double portAngleDeg,
    @Nullable Double margin,
    @Nullable Double controllerRatingMva,
    @Nullable PhasorPoint dispatch,
    @Nullable Box envelope,
    @Nullable Box domain,
    @Nullable Double coverage,
    List<String> notes,
    String hash) {
  static CertificateFacts of(Certificate certificate) {
    Device device = certificate.device();
    Proof.Storage storage = certificate.proof() instanceof Proof.Storage found ? found : null;
    List<String> notes = new ArrayList<>();
    if (certificate.isPending()) {
      notes.add("Its certificate is being computed.");
    } else if (certificate.proof() instanceof Proof.Refused refused) {
      notes.add("No certificate: " + refused.cause());
    }
    notes.addAll(certificate.warnings());
    notes.addAll(device.simplified());
    boolean controlled = device.controllerInstalled() || certificate.restsOnProposedController();
    return new CertificateFacts(
        device.model().type(),
        device.bus(),
        device.ratingMva(),
        device.baseMva(),
        certificate.index().orElse(null),
        controlled ? certificate.index().map(PassivityIndex::controller).orElse(null) : null,
        device.controllerInstalled(),
        controlled,
        device.portAngleDeg(),
        certificate.booking() == null
            ? device.margin()
            : Double.valueOf(certificate.bookedMargin()),
        device.controllerRatingMva(),
        device.dispatch(),
        storage == null ? null : storage.envelope(),
        storage == null ? domainWithoutAtlas(device) : storage.atlas().domain(),
        storage == null ? null : storage.coverage(),
        notes,
        certificate.hash());
  }

  /** A load consumes, and any other device generates. */
  private static Box domainWithoutAtlas(Device device) {
    double rating = device.ratingMva();
    boolean consumes = device.kind() == DeviceKind.LOAD;
    return new Box(
        Interval.around(1, 0),
        consumes ? new Interval(-rating, 0) : new Interval(0, rating),
        Interval.around(0, rating));
  }
}
