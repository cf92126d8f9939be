/** Complex numbers. */
@NullMarked
package io.gridcert.core.complex;

import org.jspecify.annotations.NullMarked;
