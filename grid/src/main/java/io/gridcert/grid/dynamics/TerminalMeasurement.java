package io.gridcert.grid.dynamics;

import io.gridcert.core.device.BiasedController;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An estimate on both sides of an installed controller.
 *
 * @param inside the device's own point; null if no controller is in service
 * @param vError the uncertainty at the terminal, as is qErrorMvar
 */
record TerminalMeasurement(
    PhasorPoint terminal, @Nullable PhasorPoint inside, double vError, double qErrorMvar) {

  /** An estimate with no angle is taken to be at the angle of the controller's bias. */
  static TerminalMeasurement of(Device device, Estimate estimate) {
    PhasorPoint bias = device.dispatch();
    PassivityIndex index = device.index();
    var at =
        new PhasorPoint(
            estimate.point().v(),
            Objects.requireNonNullElse(estimate.angleDeg(), bias == null ? 0 : bias.angleDeg()),
            estimate.point().pMw(),
            estimate.point().qMvar());
    Uncertainty e = estimate.error();
    boolean controlled =
        device.controllerInstalled() && Boolean.TRUE.equals(estimate.controllerInService());
    if (!controlled || bias == null || index == null) {
      return new TerminalMeasurement(at, null, e.v(), e.qMvar());
    }
    BiasedController controller = device.controllerAt(index, bias);
    if (estimate.side() == Estimate.Side.TERMINAL) {
      return new TerminalMeasurement(at, controller.toDevice(at), e.v(), e.qMvar());
    }
    PhasorPoint terminal = controller.toTerminal(at);
    List<PhasorPoint> strayed =
        List.of(
            new PhasorPoint(at.v() + e.v(), at.angleDeg(), at.pMw(), at.qMvar()),
            new PhasorPoint(at.v(), at.angleDeg() + e.angleDeg(), at.pMw(), at.qMvar()),
            new PhasorPoint(at.v(), at.angleDeg(), at.pMw() + e.pMw(), at.qMvar()),
            new PhasorPoint(at.v(), at.angleDeg(), at.pMw(), at.qMvar() + e.qMvar()));
    double vError = 0;
    double qErrorMvar = 0;
    for (PhasorPoint point : strayed) {
      PhasorPoint there = controller.toTerminal(point);
      vError += Math.abs(there.v() - terminal.v());
      qErrorMvar += Math.abs(there.qMvar() - terminal.qMvar());
    }
    return new TerminalMeasurement(terminal, at, vError, qErrorMvar);
  }

  /** The device's own point, in the frame in which the terminal has this angle. */
  PhasorPoint insideAt(double terminalAngleDeg) {
    PhasorPoint own = Objects.requireNonNull(inside);
    double angleDeg = own.angleDeg() + terminalAngleDeg - terminal.angleDeg();
    return new PhasorPoint(own.v(), angleDeg, own.pMw(), own.qMvar());
  }
}
