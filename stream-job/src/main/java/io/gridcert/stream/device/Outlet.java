package io.gridcert.stream.device;

import io.gridcert.messaging.message.Message;
import io.gridcert.stream.signal.Signal;

/** Where a {@link Fleet} puts its results. */
public interface Outlet {
  /** A status or a rejection. */
  void publish(Message message);

  void signal(Signal signal);
}
