/** The console's command and flags. */
@NullMarked
package io.gridcert.app.console;

import org.jspecify.annotations.NullMarked;
