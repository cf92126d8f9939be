/** The records of the samples topic. */
@NullMarked
package io.gridcert.messaging.samples;

import org.jspecify.annotations.NullMarked;
