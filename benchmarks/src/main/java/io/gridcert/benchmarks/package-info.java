/** The entry point of the benchmarks, the soak and the fuzzers. */
@NullMarked
package io.gridcert.benchmarks;

import org.jspecify.annotations.NullMarked;
