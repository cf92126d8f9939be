/** How a model declares its record in a PSS/E DYR file, and turns it into parameters. */
@NullMarked
package io.gridcert.core.dyr;

import org.jspecify.annotations.NullMarked;
