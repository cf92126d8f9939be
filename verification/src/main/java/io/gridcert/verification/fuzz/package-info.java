/** Coverage-guided fuzzing of every parser, with Jazzer. */
@NullMarked
package io.gridcert.verification.fuzz;

import org.jspecify.annotations.NullMarked;
