package io.gridcert.offline.study;

/** What the two methods say of one scenario. */
public enum Finding {
  /** Proved, and the eigenvalues agree. */
  CERTIFIED,
  /** Stable by its eigenvalues, but not proved. */
  CONSERVATIVE,
  /** Not proved, and some eigenvalue does not decay. */
  UNSTABLE,
  /** No equilibrium was found, so neither method applies. */
  NOT_CONVERGED,
  /** A false certificate. The theorem says that there are none. */
  CERTIFIED_YET_UNSTABLE;

  static Finding of(boolean certified, boolean stable) {
    if (certified) {
      return stable ? CERTIFIED : CERTIFIED_YET_UNSTABLE;
    }
    return stable ? CONSERVATIVE : UNSTABLE;
  }
}
