package io.gridcert.stream.signal;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.device.Device;
import java.util.List;

/**
 * What the network's conditions are tested on, while a snapshot is in force.
 *
 * @param facts the bundle's, on the snapshot's network
 * @param devices with no dispatch for those that the snapshot has out of service
 */
@Internal
public record SnapshotNetwork(GridFacts facts, List<Device> devices) {}
