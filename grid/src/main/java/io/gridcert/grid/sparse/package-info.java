/** Sparse linear systems, factorised in an order that keeps them sparse. */
@NullMarked
package io.gridcert.grid.sparse;

import org.jspecify.annotations.NullMarked;
