package io.gridcert.stream.signal;

import io.gridcert.core.api.Internal;

/**
 * One device's part in an alarm that several may share.
 *
 * @param sinceMs when its trouble began
 * @param reason a code
 * @param source of the records in question; empty if they name none
 */
@Internal
public record AffectedDevice(
    String device, long sinceMs, String reason, String source, String certificateHash) {}
