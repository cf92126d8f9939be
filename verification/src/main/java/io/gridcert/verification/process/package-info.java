/** Starting gridcert in a JVM of its own, as the soak and the benchmarks do. */
@NullMarked
package io.gridcert.verification.process;

import org.jspecify.annotations.NullMarked;
