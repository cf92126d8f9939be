/** What the stream job writes to Kafka, and its JSON form. */
@NullMarked
package io.gridcert.messaging.message;

import org.jspecify.annotations.NullMarked;
