package io.gridcert.dashboards.alarms;

import static java.util.Objects.requireNonNull;

import io.gridcert.core.failure.InputException;
import io.gridcert.messaging.message.AlarmKey;
import io.gridcert.messaging.message.Alert;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What an operator did to an alarm: one record of the actions topic. A shelf covers every alarm of
 * that kind, device and subject, so that one which clears and returns stays shelved.
 *
 * @param alarm the alarm's id
 * @param by the name that the operator gave
 * @param until when a shelf expires
 * @param subject the alarm's, if it has one
 */
public record Action(
    int formatVersion,
    Type action,
    String alarm,
    @Nullable String device,
    Alert.Kind kind,
    String by,
    Instant time,
    @Nullable Instant until,
    @Nullable String comment,
    @Nullable String subject) {
  public static final int FORMAT_VERSION = 1;

  /** What can be done. */
  public enum Type {
    ACKNOWLEDGE,
    SHELVE,
    UNSHELVE
  }

  public Action {
    if (formatVersion != FORMAT_VERSION) {
      throw new InputException(
          "the action has format version %d, and this gridcert reads %d"
              .formatted(formatVersion, FORMAT_VERSION));
    }
    requireNonNull(action, "action");
    requireNonNull(alarm, "alarm");
    requireNonNull(kind, "kind");
    requireNonNull(by, "by");
    requireNonNull(time, "time");
  }

  /** On an alarm with no subject. */
  public Action(
      int formatVersion,
      Type action,
      String alarm,
      @Nullable String device,
      Alert.Kind kind,
      String by,
      Instant time,
      @Nullable Instant until,
      @Nullable String comment) {
    this(formatVersion, action, alarm, device, kind, by, time, until, comment, null);
  }

  AlarmKey alarmKey() {
    return new AlarmKey(kind, device, subject);
  }

  /** Whether this is a shelf that is in force. */
  boolean shelvesAt(Instant now) {
    return action == Type.SHELVE && until != null && now.isBefore(until);
  }
}
