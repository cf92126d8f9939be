package io.gridcert.stream.signal;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.AlarmKey;
import io.gridcert.messaging.message.Alert;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** Names alarms by what began when, so that a replay gives the same names. */
public final class AlarmIds {
  private AlarmIds() {}

  /** For an alarm with no subject. The device is empty for the whole grid. */
  public static String of(Alert.Kind kind, String device, long sinceMs) {
    return of(new AlarmKey(kind, device, null), sinceMs);
  }

  @Internal
  public static String of(AlarmKey key, long sinceMs) {
    // The length keeps a slash in a subject from passing for the start of a device's name.
    String subject =
        key.subject() == null ? "" : ":" + key.subject().length() + ":" + key.subject();
    String device = key.device() == null ? "" : key.device();
    String name = key.kind() + "/" + sinceMs + subject + "/" + device;
    return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
