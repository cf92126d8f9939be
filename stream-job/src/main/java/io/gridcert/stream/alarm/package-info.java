/** Decides which alarm events are published, against what the alerts topic already holds. */
@NullMarked
package io.gridcert.stream.alarm;

import org.jspecify.annotations.NullMarked;
