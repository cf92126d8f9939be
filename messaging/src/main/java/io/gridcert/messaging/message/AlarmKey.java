package io.gridcert.messaging.message;

import io.gridcert.core.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The condition that an alarm is about. Each time the condition returns it has a new id and the
 * same key, so the job finds a replayed alarm by its key, and a shelf covers a key. Only groups of
 * devices can be active side by side under one key.
 *
 * @param device null for several devices, or the whole grid
 * @param subject see {@link Alert#subject}
 */
@Internal
public record AlarmKey(Alert.Kind kind, @Nullable String device, @Nullable String subject) {
  /** Whether several devices can share an alarm of this kind. */
  public static boolean isGrouped(Alert.Kind kind) {
    return kind == Alert.Kind.DATA_LOST
        || kind == Alert.Kind.NOT_STEADY
        || kind == Alert.Kind.CLOCK_FAULT;
  }
}
