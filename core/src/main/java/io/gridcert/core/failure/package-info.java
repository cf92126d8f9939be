/** The two kinds of failure that users are told about, and the wording they share. */
@NullMarked
package io.gridcert.core.failure;

import org.jspecify.annotations.NullMarked;
