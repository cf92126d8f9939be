/** A state estimator's solved case, as it travels from its file to the job. */
@NullMarked
package io.gridcert.core.snapshot;

import org.jspecify.annotations.NullMarked;
