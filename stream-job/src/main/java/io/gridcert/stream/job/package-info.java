/** The Flink job: its graph, and the two operators that drive the state machines. */
@NullMarked
package io.gridcert.stream.job;

import org.jspecify.annotations.NullMarked;
