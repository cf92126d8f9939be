/**
 * The finding on the grid as built: its point, from snapshots and estimates, the count of that
 * point and of its outages, and their alarms. Nothing here has a clock, or waits.
 */
@NullMarked
package io.gridcert.stream.modes;

import org.jspecify.annotations.NullMarked;
