/** PSS/E's RAW and DYR files. */
@NullMarked
package io.gridcert.grid.psse;

import org.jspecify.annotations.NullMarked;
