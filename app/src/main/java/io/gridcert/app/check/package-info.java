/** The check command: a file of estimates against a bundle. */
@NullMarked
package io.gridcert.app.check;

import org.jspecify.annotations.NullMarked;
