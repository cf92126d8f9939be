package io.gridcert.app.service;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Checks a port before a slow start-up finds it taken. */
public final class Ports {
  public static final String LOOPBACK = "127.0.0.1";

  private Ports() {}

  /** {@link #requireFree(String, int, String)} on loopback. */
  public static int requireFree(int port, String flag) {
    return requireFree(LOOPBACK, port, flag);
  }

  /** Returns the port, or a free one for port 0. The error names the port and the flag. */
  public static int requireFree(String host, int port, String flag) {
    if (port < 0 || port > 65535) {
      throw new InputException(
          "%s %s is no port; give one from 1 to 65535, or 0 for any free one"
              .formatted(flag, port));
    }
    try (var socket = new ServerSocket()) {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(host, port));
      return socket.getLocalPort();
    } catch (IOException e) {
      boolean inUse = String.valueOf(e.getMessage()).contains("in use");
      throw new ServiceException(
          inUse
              ? "port %s is in use on %s; stop what listens there, or choose another with %s"
                  .formatted(port, host, flag)
              : "cannot listen on port %s of %s (%s); choose another with %s"
                  .formatted(port, host, e.getMessage(), flag),
          e);
    }
  }
}
