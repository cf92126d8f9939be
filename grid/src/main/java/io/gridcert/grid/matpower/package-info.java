/** MATPOWER case files, which are small MATLAB programs. */
@NullMarked
package io.gridcert.grid.matpower;

import org.jspecify.annotations.NullMarked;
