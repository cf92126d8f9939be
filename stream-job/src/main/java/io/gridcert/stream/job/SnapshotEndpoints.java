package io.gridcert.stream.job;

import io.gridcert.core.api.Internal;
import io.gridcert.stream.input.SnapshotFeed;
import io.gridcert.stream.modes.Basis;
import org.apache.flink.api.connector.sink2.Sink;

/**
 * Where snapshots come from, and where the estimates go that they give the devices.
 *
 * @param estimates must lead back to the job's own source of estimates
 */
@Internal
public record SnapshotEndpoints(SnapshotFeed feed, Sink<Basis> estimates) {}
