/** The entry point of the command line. */
@NullMarked
package io.gridcert.app;

import org.jspecify.annotations.NullMarked;
