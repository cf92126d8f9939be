package io.gridcert.stream.signal;

import io.gridcert.messaging.message.Alert;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** Names alarms by what began when, so that a replay gives the same names. */
public final class AlarmIds {
  private AlarmIds() {}

  /** The subject is a device, or empty for the whole grid. */
  public static String of(Alert.Kind kind, String subject, long sinceMs) {
    String name = kind + "/" + sinceMs + "/" + subject;
    return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
