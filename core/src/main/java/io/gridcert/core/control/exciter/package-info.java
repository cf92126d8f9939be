/** Excitation systems, a file each. */
@NullMarked
package io.gridcert.core.control.exciter;

import org.jspecify.annotations.NullMarked;
