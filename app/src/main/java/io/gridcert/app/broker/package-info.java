/** The embedded Kafka broker. */
@NullMarked
package io.gridcert.app.broker;

import org.jspecify.annotations.NullMarked;
