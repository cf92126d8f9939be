/** The local test, beside central eigenvalues. */
@NullMarked
package io.gridcert.benchmarks.verdict;

import org.jspecify.annotations.NullMarked;
