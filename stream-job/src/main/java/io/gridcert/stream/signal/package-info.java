/** What the subtasks that watch devices tell the one task that speaks for the grid. */
@NullMarked
package io.gridcert.stream.signal;

import org.jspecify.annotations.NullMarked;
