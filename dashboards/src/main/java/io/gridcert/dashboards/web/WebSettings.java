package io.gridcert.dashboards.web;

import io.gridcert.core.failure.InputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the console listens, and whom it lets in.
 *
 * @param port 0 takes any free one
 * @param allowedHosts further names under which clients reach it
 * @param token needed on any address but loopback
 */
public record WebSettings(
    String host, int port, List<String> allowedHosts, @Nullable String token, @Nullable Tls tls) {
  public static final String LOOPBACK = "127.0.0.1";

  private static final int SHORTEST_TOKEN = 16;

  /** A PKCS #12 file with the server's key and certificate. */
  public record Tls(Path keyStore, String password) {
    @Override
    public String toString() {
      return keyStore.toString();
    }
  }

  public WebSettings {
    allowedHosts = List.copyOf(allowedHosts);
    if (token != null && !token.matches("[!-~]{" + SHORTEST_TOKEN + ",1024}")) {
      throw new InputException(
          "the console's token must be at least "
              + SHORTEST_TOKEN
              + " ASCII characters with no spaces; make one with 'openssl rand -hex 24'");
    }
    if (!isLoopback(host) && token == null) {
      throw new InputException(
          "--host "
              + host
              + " is open to other machines, so it needs a token; give --token-file, or set GRIDCERT_TOKEN");
    }
    for (String name : allowedHosts) {
      if (!name.matches("[\\w.-]+")) {
        throw new InputException(
            "--allowed-host '"
                + name
                + "' is not a host name; give the name alone, with no scheme or port");
      }
    }
  }

  /** For this machine only, with no token. */
  public static WebSettings onLoopback(int port) {
    return new WebSettings(LOOPBACK, port, List.of(), null, null);
  }

  /** Shows no secret. */
  @Override
  public String toString() {
    return host + ":" + port;
  }

  static boolean isLoopback(String host) {
    try {
      return !host.isBlank() && InetAddress.getByName(host).isLoopbackAddress();
    } catch (UnknownHostException e) {
      throw new InputException(
          "--host " + host + " is not known; give an address of this machine", e);
    }
  }
}
