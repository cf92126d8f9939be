/** Writing files whole or not at all, and saying why a file cannot be used. */
@NullMarked
package io.gridcert.core.file;

import org.jspecify.annotations.NullMarked;
