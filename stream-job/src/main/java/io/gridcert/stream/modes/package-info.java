/** Live modes of the grid as it stands, and the LOW_DAMPING alarm. */
@NullMarked
package io.gridcert.stream.modes;

import org.jspecify.annotations.NullMarked;
