/** Measurements on a common clock, fast enough to show an oscillation, and their spectra. */
@NullMarked
package io.gridcert.core.samples;

import org.jspecify.annotations.NullMarked;
