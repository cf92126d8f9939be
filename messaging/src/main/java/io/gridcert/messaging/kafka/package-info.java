/** How to reach Kafka, and the topics that gridcert keeps there. */
@NullMarked
package io.gridcert.messaging.kafka;

import org.jspecify.annotations.NullMarked;
