/** Runs the job inside this process, and finds its checkpoints again. */
@NullMarked
package io.gridcert.stream.embedded;

import org.jspecify.annotations.NullMarked;
