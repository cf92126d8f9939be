/** The console's state as Prometheus metrics. */
@NullMarked
package io.gridcert.dashboards.metrics;

import org.jspecify.annotations.NullMarked;
