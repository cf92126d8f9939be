/** Automatic layout of the one-line view. */
@NullMarked
package io.gridcert.dashboards.oneline;

import org.jspecify.annotations.NullMarked;
