/** The check command on a large file, beside a bare JSON parser. */
@NullMarked
package io.gridcert.benchmarks.check;

import org.jspecify.annotations.NullMarked;
