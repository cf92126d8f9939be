package io.gridcert.core.judge;

import io.gridcert.core.device.OperatingPoint;
import org.jspecify.annotations.Nullable;

/**
 * One estimate of a device's equilibrium.
 *
 * @param timeMs epoch milliseconds
 * @param point NaN where a device that is out of service, or a bad estimate, has no values
 * @param controllerInService null if the estimate does not say
 * @param source empty if the estimate does not say
 */
public record Estimate(
    String device,
    long timeMs,
    OperatingPoint point,
    @Nullable Double angleDeg,
    Side side,
    Quality quality,
    boolean steady,
    boolean inService,
    @Nullable Boolean controllerInService,
    String source,
    Uncertainty error) {

  /** Which side of an installed controller was measured. */
  public enum Side {
    TERMINAL,
    DEVICE
  }

  /** From best to worst. Only a good estimate is judged. */
  public enum Quality {
    GOOD,
    SUSPECT,
    BAD
  }

  /** An estimate with every optional field at its default. */
  public static Estimate of(String device, long timeMs, double v, double pMw, double qMvar) {
    return new Estimate(
        device,
        timeMs,
        new OperatingPoint(v, pMw, qMvar),
        null,
        Side.TERMINAL,
        Quality.GOOD,
        true,
        true,
        null,
        "",
        Uncertainty.NONE);
  }

  public Estimate withTimeMs(long value) {
    return new Estimate(
        device,
        value,
        point,
        angleDeg,
        side,
        quality,
        steady,
        inService,
        controllerInService,
        source,
        error);
  }

  public Estimate withPoint(OperatingPoint value) {
    return new Estimate(
        device,
        timeMs,
        value,
        angleDeg,
        side,
        quality,
        steady,
        inService,
        controllerInService,
        source,
        error);
  }

  public Estimate withAngleDeg(@Nullable Double value) {
    return new Estimate(
        device,
        timeMs,
        point,
        value,
        side,
        quality,
        steady,
        inService,
        controllerInService,
        source,
        error);
  }

  public Estimate withSide(Side value) {
    return new Estimate(
        device,
        timeMs,
        point,
        angleDeg,
        value,
        quality,
        steady,
        inService,
        controllerInService,
        source,
        error);
  }

  public Estimate withQuality(Quality value) {
    return new Estimate(
        device,
        timeMs,
        point,
        angleDeg,
        side,
        value,
        steady,
        inService,
        controllerInService,
        source,
        error);
  }

  public Estimate withSteady(boolean value) {
    return new Estimate(
        device,
        timeMs,
        point,
        angleDeg,
        side,
        quality,
        value,
        inService,
        controllerInService,
        source,
        error);
  }

  public Estimate withInService(boolean value) {
    return new Estimate(
        device,
        timeMs,
        point,
        angleDeg,
        side,
        quality,
        steady,
        value,
        controllerInService,
        source,
        error);
  }

  public Estimate withControllerInService(@Nullable Boolean value) {
    return new Estimate(
        device, timeMs, point, angleDeg, side, quality, steady, inService, value, source, error);
  }

  public Estimate withSource(String value) {
    return new Estimate(
        device,
        timeMs,
        point,
        angleDeg,
        side,
        quality,
        steady,
        inService,
        controllerInService,
        value,
        error);
  }

  public Estimate withError(Uncertainty value) {
    return new Estimate(
        device,
        timeMs,
        point,
        angleDeg,
        side,
        quality,
        steady,
        inService,
        controllerInService,
        source,
        value);
  }
}
