package io.gridcert.core.oscillation;

import io.gridcert.core.api.Internal;
import io.gridcert.core.samples.SampleBatch;
import java.util.List;

/**
 * A device's batch, and the peaks in the windows that end with it.
 *
 * @param watched whether there were enough good samples to look for any
 */
@Internal
public record DeviceScan(SampleBatch batch, boolean watched, List<SpectralPeak> peaks) {}
