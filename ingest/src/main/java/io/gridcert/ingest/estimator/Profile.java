package io.gridcert.ingest.estimator;

import io.gridcert.core.judge.Estimate.Side;
import org.jspecify.annotations.Nullable;

/**
 * How one device of one source is estimated.
 *
 * @param ratingMva the measure of a swing or a ramp; without it, the measured |S| stands in
 * @param held whether values are reported on change and then held, so that each one counts
 * @param frozenTest whether values that never change are bad
 */
public record Profile(
    String device,
    String source,
    Side side,
    @Nullable Double ratingMva,
    Accuracy accuracy,
    Tuning tuning,
    boolean held,
    boolean frozenTest) {}
