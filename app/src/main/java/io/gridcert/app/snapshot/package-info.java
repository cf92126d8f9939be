/** Puts a state estimator's solved cases on their topic: one file, or a folder as it fills. */
@NullMarked
package io.gridcert.app.snapshot;

import org.jspecify.annotations.NullMarked;
