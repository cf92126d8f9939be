/** Snapshots on their topic: cut into records, and put together again. */
@NullMarked
package io.gridcert.messaging.snapshots;

import org.jspecify.annotations.NullMarked;
