/** The grid file, and the network file that it names. */
@NullMarked
package io.gridcert.grid.file;

import org.jspecify.annotations.NullMarked;
