package io.gridcert.grid.dynamics;

import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.Port;

/** A device's input u and output y, in per unit in the common frame. */
record PortSignals(double uRe, double uIm, double yRe, double yIm) {
  /** One of them is V, and the other −I = −conj(S/V). */
  static PortSignals of(PhasorPoint point, Port port, double baseMva) {
    double cos = Math.cos(Math.toRadians(point.angleDeg()));
    double sin = Math.sin(Math.toRadians(point.angleDeg()));
    double p = point.pMw() / baseMva / point.v();
    double q = point.qMvar() / baseMva / point.v();
    return new PortSignals(point.v() * cos, point.v() * sin, -p * cos - q * sin, q * cos - p * sin)
        .voltageFirst(port);
  }

  PhasorPoint point(Port port, double baseMva) {
    PortSignals s = voltageFirst(port);
    return new PhasorPoint(
        Math.sqrt(s.uRe * s.uRe + s.uIm * s.uIm),
        Math.toDegrees(Math.atan2(s.uIm, s.uRe)),
        -(s.uRe * s.yRe + s.uIm * s.yIm) * baseMva,
        (s.uRe * s.yIm - s.uIm * s.yRe) * baseMva);
  }

  /** Turns (u, y) into (V, −I), and back. */
  PortSignals voltageFirst(Port port) {
    return port == Port.VOLTAGE_IN ? this : new PortSignals(yRe, yIm, uRe, uIm);
  }
}
