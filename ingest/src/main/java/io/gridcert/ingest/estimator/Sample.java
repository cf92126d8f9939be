package io.gridcert.ingest.estimator;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate.Quality;
import org.jspecify.annotations.Nullable;

/**
 * One measurement of a device.
 *
 * @param angleDeg NaN if there is none, or if the clock spoils it
 * @param angleErrorDeg what the clock's stated error can add to the angle
 * @param controllerInService null if it is not mapped, or not valid
 */
public record Sample(
    long timeMicros,
    OperatingPoint point,
    double angleDeg,
    double angleErrorDeg,
    Quality quality,
    boolean inService,
    @Nullable Boolean controllerInService) {}
