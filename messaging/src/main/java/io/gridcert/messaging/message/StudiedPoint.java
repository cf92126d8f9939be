package io.gridcert.messaging.message;

import io.gridcert.core.api.Internal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operating point that a finding is of.
 *
 * @param time when the grid was at this point: the snapshot's time, or that at which the estimates
 *     were the latest
 * @param expiresAt when the finding ends, unless a newer point has been counted by then
 * @param snapshot the name of the solved case that gave the topology and the loads; null, as is
 *     snapshotTime, where the grid file's network did
 * @param estimates how many devices stand at an estimate of their own. The others stand where the
 *     snapshot has them
 * @param openBranches the first of the {@code openBranchCount} that are out of service. Those that
 *     the bundle has closed come first
 */
@Internal
public record StudiedPoint(
    Instant time,
    Instant expiresAt,
    @Nullable String snapshot,
    @Nullable Instant snapshotTime,
    int estimates,
    List<OpenBranch> openBranches,
    int openBranchCount) {

  /** A branch between two bus numbers. */
  @Internal
  public record OpenBranch(int from, int to, String circuit) {}

  public StudiedPoint {
    openBranches = List.copyOf(openBranches);
  }
}
