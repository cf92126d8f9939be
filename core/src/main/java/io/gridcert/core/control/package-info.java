/** Exciters and governors, composed from named blocks. */
@NullMarked
package io.gridcert.core.control;

import org.jspecify.annotations.NullMarked;
