/** The stream job's command, its flags, and its entry point on a Flink cluster. */
@NullMarked
package io.gridcert.app.monitor;

import org.jspecify.annotations.NullMarked;
