package io.gridcert.ingest.link;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads HOST:PORT. */
@Internal
public final class LinkAddress {
  private static final Pattern ADDRESS =
      Pattern.compile("(?:\\[([0-9a-fA-F:.%\\w]+)]|([\\w.-]+))(?::(\\d{1,5}))?");

  private LinkAddress() {}

  /** The host is not looked up. */
  public static InetSocketAddress parse(String text, int usualPort) {
    Matcher parts = ADDRESS.matcher(text.strip());
    if (parts.matches() && !text.strip().matches("\\d+")) {
      int port = parts.group(3) == null ? usualPort : Integer.parseInt(parts.group(3));
      if (port >= 1 && port <= 0xFFFF) {
        String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
        return InetSocketAddress.createUnresolved(host, port);
      }
    }
    throw new InputException(
        "'" + text + "' is not an address; write HOST:PORT, with a port from 1 to 65535");
  }
}
