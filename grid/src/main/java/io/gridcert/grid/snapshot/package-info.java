/** Reads a state estimator's solved case, and places a bundle's devices in it. */
@NullMarked
package io.gridcert.grid.snapshot;

import org.jspecify.annotations.NullMarked;
