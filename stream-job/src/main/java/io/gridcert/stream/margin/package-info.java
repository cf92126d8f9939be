/** The network's margin, tested again whenever the grid is switched. */
@NullMarked
package io.gridcert.stream.margin;

import org.jspecify.annotations.NullMarked;
