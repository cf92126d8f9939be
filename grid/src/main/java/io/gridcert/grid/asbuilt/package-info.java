/**
 * Whether a grid, as it is built, has the required damping: now, after an outage, and with advice.
 */
@NullMarked
package io.gridcert.grid.asbuilt;

import org.jspecify.annotations.NullMarked;
