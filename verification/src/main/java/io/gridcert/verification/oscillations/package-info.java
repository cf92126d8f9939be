/** Seeded studies of the oscillation detector and the measured damping, on simulated grids. */
@NullMarked
package io.gridcert.verification.oscillations;

import org.jspecify.annotations.NullMarked;
