/** The whole job on a real broker, beside Flink jobs that do nothing else. */
@NullMarked
package io.gridcert.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;
