/** The commands that make and show certificates. */
@NullMarked
package io.gridcert.app.certify;

import org.jspecify.annotations.NullMarked;
