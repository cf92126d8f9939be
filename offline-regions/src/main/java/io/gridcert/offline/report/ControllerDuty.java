package io.gridcert.offline.report;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.BiasedController;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.offline.atlas.Points;
import java.util.Optional;

/**
 * What a controller must supply in steady state: |S terminal − S device|, which is zero at its
 * bias. An envelope says nothing of the angle, so the angle's part is given apart.
 *
 * @param envelopeMva the most over the envelope, with the device's voltage at the angle of the bias
 * @param perDegreeMva for one degree of drift from that angle, at the dispatch point
 */
record ControllerDuty(double envelopeMva, double perDegreeMva) {
  /** A unit that is not dispatched is biased at the centre of its envelope. */
  static Optional<ControllerDuty> of(Certificate certificate) {
    Device device = certificate.bookedDevice();
    if (!(certificate.proof() instanceof Proof.Storage storage)
        || storage.envelope() == null
        || device.isUncontrolled()) {
      return Optional.empty();
    }
    Box envelope = storage.envelope();
    PhasorPoint bias =
        device.dispatch() == null ? at(envelope.at(0.5, 0.5, 0.5), 0) : device.dispatch();
    BiasedController controller = device.controllerAt(storage.index(), bias);
    double most = 0;
    for (OperatingPoint point : Points.grid(envelope, 4)) {
      most = Math.max(most, mva(controller, at(point, bias.angleDeg())));
    }
    return Optional.of(
        new ControllerDuty(most, mva(controller, at(bias.withoutAngle(), bias.angleDeg() + 1))));
  }

  private static double mva(BiasedController controller, PhasorPoint device) {
    return controller.toTerminal(device).distanceMva(device);
  }

  private static PhasorPoint at(OperatingPoint point, double angleDeg) {
    return new PhasorPoint(point.v(), angleDeg, point.pMw(), point.qMvar());
  }
}
