package io.gridcert.core.device;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.model.Port;

/**
 * A controller at its dispatch point: (ũ, ỹ) = T·((u, y) − bias) + bias, where (u, y) is the
 * device's side and (ũ, ỹ) the terminal's. Angles are in the frame of the bias.
 */
public final class BiasedController {
  private final Controller forward;
  private final Controller inverse;
  private final double baseMva;
  private final Signals bias;
  private final Complex turn;

  /** V and the turned current e^(jφ)·(−I), in per unit. */
  private record Signals(double vRe, double vIm, double wRe, double wIm) {}

  /** The controller is in per unit on {@code baseMva}. */
  public BiasedController(Controller t, Port port, double baseMva, PhasorPoint bias) {
    this(t, port, baseMva, bias, 0);
  }

  BiasedController(Controller t, Port port, double baseMva, PhasorPoint bias, double portAngleRad) {
    this.turn = Complex.polar(1, portAngleRad);
    // Reordered to act on (V, −I), whichever of them is the input.
    this.forward = port == Port.VOLTAGE_IN ? t : new Controller(t.d(), t.c(), t.b(), t.a());
    this.inverse = forward.inverse();
    this.baseMva = baseMva;
    this.bias = signals(bias);
  }

  public PhasorPoint toTerminal(PhasorPoint device) {
    return through(forward, device);
  }

  public PhasorPoint toDevice(PhasorPoint terminal) {
    return through(inverse, terminal);
  }

  private PhasorPoint through(Controller t, PhasorPoint point) {
    Signals s = signals(point);
    Signals delta =
        new Signals(s.vRe - bias.vRe, s.vIm - bias.vIm, s.wRe - bias.wRe, s.wIm - bias.wIm);
    double vRe = bias.vRe + t.a() * delta.vRe + t.b() * delta.wRe;
    double vIm = bias.vIm + t.a() * delta.vIm + t.b() * delta.wIm;
    double wRe = bias.wRe + t.c() * delta.vRe + t.d() * delta.wRe;
    double wIm = bias.wIm + t.c() * delta.vIm + t.d() * delta.wIm;
    Complex power = new Complex(-(vRe * wRe + vIm * wIm), -(vIm * wRe - vRe * wIm)).times(turn);
    return new PhasorPoint(
        Math.sqrt(vRe * vRe + vIm * vIm),
        Math.toDegrees(Math.atan2(vIm, vRe)),
        power.re() * baseMva,
        power.im() * baseMva);
  }

  /** I = conj(S/V) = (P − jQ)·e^(jθ)/|V|. */
  private Signals signals(PhasorPoint point) {
    double cos = Math.cos(Math.toRadians(point.angleDeg()));
    double sin = Math.sin(Math.toRadians(point.angleDeg()));
    double p = point.pMw() / baseMva / point.v();
    double q = point.qMvar() / baseMva / point.v();
    Complex drawn = new Complex(-(p * cos + q * sin), -(p * sin - q * cos)).times(turn);
    return new Signals(point.v() * cos, point.v() * sin, drawn.re(), drawn.im());
  }
}
