/** A bundle as the records of a compacted topic: how it is published and followed. */
@NullMarked
package io.gridcert.messaging.certificates;

import org.jspecify.annotations.NullMarked;
