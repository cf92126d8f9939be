package io.gridcert.dashboards.alarms;

import io.gridcert.core.failure.InputException;
import io.gridcert.messaging.message.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operator's wish, as it arrives from a client.
 *
 * @param alarms ids
 * @param minutes how long a shelf lasts
 */
public record ActionRequest(
    Action.@Nullable Type action,
    @Nullable List<String> alarms,
    @Nullable String by,
    @Nullable Integer minutes,
    @Nullable String comment) {
  private static final int LONGEST_NAME = 100;
  private static final int LONGEST_COMMENT = 500;
  private static final int LONGEST_SHELF_MINUTES = 7 * 24 * 60;

  /**
   * The records to write, one for each alarm.
   *
   * @throws InputException if the wish is incomplete or names an unknown alarm
   */
  public List<Action> actions(AlarmBook book, Instant now) {
    Action.Type type = action;
    if (type == null || alarms == null || alarms.isEmpty()) {
      throw new InputException(
          "give 'action' (ACKNOWLEDGE, SHELVE or UNSHELVE) and a list of ids as 'alarms'");
    }
    String name = text("by", by, LONGEST_NAME);
    boolean shelves = type == Action.Type.SHELVE;
    String note = shelves || comment != null ? text("comment", comment, LONGEST_COMMENT) : null;
    Instant until = shelves ? now.plus(shelfLife()) : null;
    return alarms.stream()
        .distinct()
        .map(
            id -> {
              Alert alert =
                  book.raising(id)
                      .orElseThrow(
                          () -> new InputException("this console knows no alarm with that id"));
              return new Action(
                  Action.FORMAT_VERSION,
                  type,
                  id,
                  alert.device(),
                  alert.kind(),
                  name,
                  now,
                  until,
                  note,
                  alert.subject());
            })
        .toList();
  }

  private Duration shelfLife() {
    if (minutes == null || minutes < 1 || minutes > LONGEST_SHELF_MINUTES) {
      throw new InputException(
          "a shelf must expire; give 'minutes' from 1 to " + LONGEST_SHELF_MINUTES);
    }
    return Duration.ofMinutes(minutes);
  }

  private static String text(String field, @Nullable String value, int longest) {
    if (value == null || value.isBlank() || value.length() > longest) {
      throw new InputException("give '%s' as text of 1 to %d characters".formatted(field, longest));
    }
    return value.strip();
  }
}
