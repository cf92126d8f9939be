package io.gridcert.core.model;

/** A device's behaviour, in per unit on one base. Immutable. */
public sealed interface DeviceModel permits DynamicModel, ZipLoad {
  Port port();
}
