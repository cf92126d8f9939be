/** Counts a grid's weakly damped eigenvalues by the argument principle, and then finds each. */
@NullMarked
package io.gridcert.grid.count;

import org.jspecify.annotations.NullMarked;
