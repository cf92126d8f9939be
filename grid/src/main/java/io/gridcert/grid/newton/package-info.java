/** Newton's method on sparse systems, for power flows, equilibria and implicit time steps. */
@NullMarked
package io.gridcert.grid.newton;

import org.jspecify.annotations.NullMarked;
