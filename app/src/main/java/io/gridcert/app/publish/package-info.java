/** The commands that write to Kafka: a file of estimates, or a bundle. */
@NullMarked
package io.gridcert.app.publish;

import org.jspecify.annotations.NullMarked;
