/** Coverage-guided fuzzing of every parser, with Jazzer. */
@NullMarked
package io.gridcert.benchmarks.fuzz;

import org.jspecify.annotations.NullMarked;
