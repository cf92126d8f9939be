/** From one device's samples to its equilibrium estimates. It has no clock and does no I/O. */
@NullMarked
package io.gridcert.ingest.estimator;

import org.jspecify.annotations.NullMarked;
