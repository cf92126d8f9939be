/** Alarms, and what operators do to them. */
@NullMarked
package io.gridcert.dashboards.alarms;

import org.jspecify.annotations.NullMarked;
