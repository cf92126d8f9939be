/** Benchmarks of the offline job. */
@NullMarked
package io.gridcert.benchmarks.certify;

import org.jspecify.annotations.NullMarked;
