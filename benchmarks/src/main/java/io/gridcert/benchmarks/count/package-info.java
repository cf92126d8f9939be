/** The speed of the count of modes, and its agreement with LAPACK. */
@NullMarked
package io.gridcert.benchmarks.count;

import org.jspecify.annotations.NullMarked;
