package io.gridcert.stream.alarm;

import io.gridcert.messaging.message.Alert;
import java.io.Serializable;
import java.util.function.Consumer;

/** The alerts that earlier runs of the job have published. */
@FunctionalInterface
public interface AlertHistory extends Serializable {
  AlertHistory NONE = reader -> {};

  /** Gives each in the order of its publication, and returns after the last. */
  void replay(Consumer<Alert> reader) throws InterruptedException;
}
