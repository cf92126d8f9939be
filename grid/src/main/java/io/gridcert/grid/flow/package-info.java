/** The power flow. */
@NullMarked
package io.gridcert.grid.flow;

import org.jspecify.annotations.NullMarked;
