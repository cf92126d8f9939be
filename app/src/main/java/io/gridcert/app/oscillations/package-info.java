/** The command that finds oscillations and measures damping in recordings. */
@NullMarked
package io.gridcert.app.oscillations;

import org.jspecify.annotations.NullMarked;
