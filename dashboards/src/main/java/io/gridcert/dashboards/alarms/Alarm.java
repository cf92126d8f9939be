package io.gridcert.dashboards.alarms;

import io.gridcert.messaging.message.Alert;
import org.jspecify.annotations.Nullable;

/**
 * One alarm as it stands.
 *
 * @param raised its raising, as last revised; the clearing, if the topic no longer holds the
 *     raising
 * @param shelved the shelf that covers it at present
 */
public record Alarm(
    Alert raised,
    @Nullable Alert cleared,
    @Nullable Action acknowledged,
    @Nullable Action shelved) {
  public boolean isActive() {
    return cleared == null;
  }

  /** Whether it asks for attention: active, or gone unseen. An advisory may come and go unseen. */
  public boolean isOpen() {
    return shelved == null
        && (isActive() || (acknowledged == null && raised.severity() != Alert.Severity.ADVISORY));
  }
}
