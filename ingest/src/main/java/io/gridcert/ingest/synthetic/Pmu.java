package io.gridcert.ingest.synthetic;

import io.gridcert.core.judge.Estimate.Side;

/**
 * The PMU of one simulated device.
 *
 * @param controller whether it reports that a controller is in service
 */
public record Pmu(String device, double ratingMva, Side side, boolean controller) {}
