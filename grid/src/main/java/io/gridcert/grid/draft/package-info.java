/** The first grid file of a network, which {@code init} writes. */
@NullMarked
package io.gridcert.grid.draft;

import org.jspecify.annotations.NullMarked;
