/** Flink types for the job's records and state, so that nothing falls back to Kryo. */
@NullMarked
package io.gridcert.stream.wire;

import org.jspecify.annotations.NullMarked;
