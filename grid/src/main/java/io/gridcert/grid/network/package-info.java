/** A network as its file gives it, and its admittance matrix. */
@NullMarked
package io.gridcert.grid.network;

import org.jspecify.annotations.NullMarked;
