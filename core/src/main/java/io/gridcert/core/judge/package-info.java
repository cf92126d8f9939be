/** From one estimate to a device's state. The check command and the stream job share it. */
@NullMarked
package io.gridcert.core.judge;

import org.jspecify.annotations.NullMarked;
