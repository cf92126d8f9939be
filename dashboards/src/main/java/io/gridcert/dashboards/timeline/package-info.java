/** The record of what the console showed, and of the data around each alarm. Kafka keeps it. */
@NullMarked
package io.gridcert.dashboards.timeline;

import org.jspecify.annotations.NullMarked;
