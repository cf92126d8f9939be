/** The whole grid as differential-algebraic equations: equilibria, state matrix, motion. */
@NullMarked
package io.gridcert.grid.dynamics;

import org.jspecify.annotations.NullMarked;
