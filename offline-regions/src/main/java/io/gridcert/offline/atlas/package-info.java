/** Builds a device's atlas: a lattice of storage matrices, refined where probes fail. */
@NullMarked
package io.gridcert.offline.atlas;

import org.jspecify.annotations.NullMarked;
