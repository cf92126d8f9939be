/** A bundle as one self-contained page for a planning engineer. */
@NullMarked
package io.gridcert.offline.report;

import org.jspecify.annotations.NullMarked;
