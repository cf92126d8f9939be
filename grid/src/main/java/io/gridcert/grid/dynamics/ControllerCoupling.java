package io.gridcert.grid.dynamics;

import io.gridcert.core.device.Controller;

/** What stands between a device and its bus: (ũ, ỹ) = T·((u, y) − bias) + bias. */
record ControllerCoupling(Controller t, PortSignals bias) {
  static final ControllerCoupling DIRECT =
      new ControllerCoupling(Controller.NONE, new PortSignals(0, 0, 0, 0));

  PortSignals toTerminal(PortSignals device) {
    double uRe = device.uRe() - bias.uRe();
    double uIm = device.uIm() - bias.uIm();
    double yRe = device.yRe() - bias.yRe();
    double yIm = device.yIm() - bias.yIm();
    return new PortSignals(
        bias.uRe() + t.a() * uRe + t.b() * yRe,
        bias.uIm() + t.a() * uIm + t.b() * yIm,
        bias.yRe() + t.c() * uRe + t.d() * yRe,
        bias.yIm() + t.c() * uIm + t.d() * yIm);
  }

  boolean isDirect() {
    return t.equals(Controller.NONE);
  }
}
