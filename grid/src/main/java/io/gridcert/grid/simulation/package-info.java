/** The grid in the time domain: events, a run, and its plots. */
@NullMarked
package io.gridcert.grid.simulation;

import org.jspecify.annotations.NullMarked;
