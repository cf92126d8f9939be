/** A device as the grid file describes it, its operating points, and its controller. */
@NullMarked
package io.gridcert.core.device;

import org.jspecify.annotations.NullMarked;
