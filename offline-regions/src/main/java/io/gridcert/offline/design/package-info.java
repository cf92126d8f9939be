/** Chooses a device's envelope, domain and index, and explains why some have none. */
@NullMarked
package io.gridcert.offline.design;

import org.jspecify.annotations.NullMarked;
