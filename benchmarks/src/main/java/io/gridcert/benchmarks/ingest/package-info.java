/** What it costs to turn PMU streams into estimates. */
@NullMarked
package io.gridcert.benchmarks.ingest;

import org.jspecify.annotations.NullMarked;
