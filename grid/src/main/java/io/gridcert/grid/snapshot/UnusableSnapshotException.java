package io.gridcert.grid.snapshot;

import io.gridcert.core.api.Internal;
import io.gridcert.core.snapshot.SnapshotFault;

/** A snapshot does not fit the bundle, or is faulty in itself. */
@Internal
public final class UnusableSnapshotException extends Exception {
  private static final long serialVersionUID = 1L;

  private final SnapshotFault.FaultKind kind;

  UnusableSnapshotException(SnapshotFault.FaultKind kind, String detail) {
    super(detail);
    this.kind = kind;
  }

  public SnapshotFault fault() {
    return new SnapshotFault(kind, String.valueOf(getMessage()));
  }
}
