package io.gridcert.dashboards.web;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Keeps other sites' pages from reading or driving the console through an operator's browser. */
final class CrossSiteGuard {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'";
  private static final Pattern PORT = Pattern.compile(":\\d{1,5}$");
  private static final Pattern ADDRESS =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

  private final Set<String> names = new HashSet<>(Set.of("localhost", "127.0.0.1", "[::1]"));
  private final boolean anyAddress;

  CrossSiteGuard(WebSettings settings) {
    names.add(settings.host().toLowerCase(Locale.ROOT));
    settings.allowedHosts().forEach(name -> names.add(name.toLowerCase(Locale.ROOT)));
    // Another site can point its name at this machine, but it cannot own a bare address.
    anyAddress = !WebSettings.isLoopback(settings.host());
  }

  void check(Context request) {
    request.header("Content-Security-Policy", POLICY);
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Referrer-Policy", "same-origin");
    request.header("Cross-Origin-Resource-Policy", "same-origin");
    request.header("Cache-Control", "no-store");
    String host = header(request, "Host");
    String name = PORT.matcher(host).replaceFirst("");
    if (!names.contains(name) && !(anyAddress && ADDRESS.matcher(name).matches())) {
      throw new HttpResponseException(
          403, "The console does not answer to this host name. Start it with --allowed-host NAME.");
    }
    if (!request.method().equals(HandlerType.GET) && !request.method().equals(HandlerType.HEAD)) {
      checkWrite(request, host);
    }
  }

  private static void checkWrite(Context request, String host) {
    boolean ownOrigin =
        Set.of("", "http://" + host, "https://" + host).contains(header(request, "Origin"));
    if (!ownOrigin || !Set.of("", "same-origin").contains(header(request, "Sec-Fetch-Site"))) {
      throw new HttpResponseException(403, "The console takes writes only from its own page.");
    }
    // A form on another site cannot send this type.
    if (!header(request, "Content-Type").matches("application/json\\s*(;.*)?")) {
      throw new HttpResponseException(415, "Send the body as application/json.");
    }
  }

  private static String header(Context request, String name) {
    return Objects.requireNonNullElse(request.header(name), "").toLowerCase(Locale.ROOT);
  }
}
