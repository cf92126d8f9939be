package io.gridcert.grid.modes;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the latest estimates say of a grid's modes. It is a model-based estimate, and no proof. */
public sealed interface Outlook {
  /** A mode with the devices that take most part in it. */
  record Entry(Mode mode, List<Participation.Share> shares) {}

  /**
   * The least damped modes come first, and there is at least one. The detail says what they assume.
   *
   * @param indicative whether a running device has a simplified model
   */
  record Known(List<Entry> entries, String detail, double fit, boolean indicative)
      implements Outlook {
    public Known(List<Entry> entries, String detail, double fit) {
      this(entries, detail, fit, false);
    }
  }

  /** No modes, with a sentence for an operator. The fit is null if none was made. */
  record Unknown(Cause cause, String detail, @Nullable Double fit) implements Outlook {
    public Unknown(Cause cause, String detail) {
      this(cause, detail, null);
    }
  }

  /** Why the modes are unknown. */
  enum Cause {
    NO_MODEL,
    TOO_MANY_STATES,
    STALE_DATA,
    UNUSABLE_DATA,
    NOT_STEADY,
    POOR_FIT,
    NOT_COMPUTED
  }
}
