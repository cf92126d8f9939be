package io.gridcert.core.bundle;

import io.gridcert.core.api.Internal;

/**
 * The network file's unit that a device stands for. Several devices may share one.
 *
 * @param unit its ID at the device's bus
 * @param range the device's part of the unit's
 */
@Internal
public record DeviceUnit(String device, String unit, OutputRange range) {}
