/** Finds oscillations in samples, and their sources. It needs no model, and reads no clock. */
@NullMarked
package io.gridcert.core.oscillation;

import org.jspecify.annotations.NullMarked;
