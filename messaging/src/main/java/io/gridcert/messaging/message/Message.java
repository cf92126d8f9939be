package io.gridcert.messaging.message;

import org.jspecify.annotations.Nullable;

/** One record of an output topic. The names of the components are the JSON field names. */
public sealed interface Message permits Status, Verdict, Alert, Rejection, Modes, Oscillations {
  int FORMAT_VERSION = 1;

  /** The record's key: the device, where the message has one. */
  default @Nullable String device() {
    return null;
  }
}
