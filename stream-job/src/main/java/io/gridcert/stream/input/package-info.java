/** What the job is given: its settings, the records of the estimates topic, and bundles. */
@NullMarked
package io.gridcert.stream.input;

import org.jspecify.annotations.NullMarked;
