/** Estimates as Kafka records, and in files of JSON Lines or CSV. */
@NullMarked
package io.gridcert.messaging.estimate;

import org.jspecify.annotations.NullMarked;
