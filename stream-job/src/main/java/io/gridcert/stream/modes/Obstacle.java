package io.gridcert.stream.modes;

import io.gridcert.grid.modes.Outlook;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Why a point has no count.
 *
 * @param cause the code that is published
 * @param fit null if none was made
 */
record Obstacle(String cause, String detail, @Nullable Double fit) {
  static final Obstacle WAITING = of(Outlook.Cause.NOT_COMPUTED, "The modes are being counted.");

  static Obstacle of(Enum<?> cause, String detail) {
    return new Obstacle(code(cause), detail, null);
  }

  static Obstacle of(Outlook.Unknown unknown) {
    return new Obstacle(code(unknown.cause()), unknown.detail(), unknown.fit());
  }

  static String code(Enum<?> cause) {
    return cause.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether it is what every start meets: the estimates or the count have yet to come. */
  boolean isAWait() {
    return equals(WAITING) || cause.equals(code(Outlook.Cause.STALE_DATA));
  }

  /** Whether no data can mend it, so that the alarms of an earlier bundle must not stay. */
  boolean isOfTheBundle() {
    return cause.equals(code(Outlook.Cause.NO_MODEL))
        || cause.equals(code(Outlook.Cause.TOO_MANY_STATES));
  }
}
