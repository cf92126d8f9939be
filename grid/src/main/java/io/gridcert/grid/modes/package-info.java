/** The eigenvalues of a whole grid, and the devices that take part in each. */
@NullMarked
package io.gridcert.grid.modes;

import org.jspecify.annotations.NullMarked;
