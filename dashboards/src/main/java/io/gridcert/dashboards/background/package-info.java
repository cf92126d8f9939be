/** Work that repeats until the console closes. */
@NullMarked
package io.gridcert.dashboards.background;

import org.jspecify.annotations.NullMarked;
