/** The job's endpoints in Kafka. */
@NullMarked
package io.gridcert.stream.kafka;

import org.jspecify.annotations.NullMarked;
