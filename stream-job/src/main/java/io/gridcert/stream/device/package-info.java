/**
 * From estimates to statuses and region alarms. These classes are told the time, and read no clock.
 */
@NullMarked
package io.gridcert.stream.device;

import org.jspecify.annotations.NullMarked;
