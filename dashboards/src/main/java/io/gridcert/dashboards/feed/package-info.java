/** The console's traffic with Kafka. */
@NullMarked
package io.gridcert.dashboards.feed;

import org.jspecify.annotations.NullMarked;
