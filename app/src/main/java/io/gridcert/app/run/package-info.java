/** Everything in one process: broker, job, console and ingest. */
@NullMarked
package io.gridcert.app.run;

import org.jspecify.annotations.NullMarked;
