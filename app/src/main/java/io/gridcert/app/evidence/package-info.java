/** The commands that hold certificates against eigenvalues and time-domain runs. */
@NullMarked
package io.gridcert.app.evidence;

import org.jspecify.annotations.NullMarked;
