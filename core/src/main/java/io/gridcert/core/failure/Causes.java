package io.gridcert.core.failure;

/** Finds the reason that a library has wrapped in its own exceptions. */
public final class Causes {
  private Causes() {}

  /** The innermost cause, or the failure itself if it has none. */
  public static Throwable root(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root;
  }
}
