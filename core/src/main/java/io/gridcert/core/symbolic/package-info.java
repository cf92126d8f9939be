/** Expressions that are stated once, differentiated exactly, and compiled to a flat program. */
@NullMarked
package io.gridcert.core.symbolic;

import org.jspecify.annotations.NullMarked;
