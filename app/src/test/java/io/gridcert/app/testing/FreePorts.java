package io.gridcert.app.testing;

import io.gridcert.app.service.Ports;
import io.gridcert.core.failure.ServiceException;
import java.util.concurrent.atomic.AtomicInteger;

/** Loopback ports below the range of outgoing connections, so one stays free across a restart. */
public final class FreePorts {
  private static final int FIRST = 10_000;
  private static final int COUNT = 22_000;
  private static final AtomicInteger NEXT =
      new AtomicInteger((int) (ProcessHandle.current().pid() * 211 % COUNT));

  private FreePorts() {}

  public static int next() {
    while (true) {
      int port = FIRST + NEXT.getAndIncrement() % COUNT;
      if (isFree(port)) {
        return port;
      }
    }
  }

  public static boolean isFree(int port) {
    try {
      return Ports.requireFree(port, "--port") == port;
    } catch (ServiceException e) {
      return false;
    }
  }
}
