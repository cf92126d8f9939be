package io.gridcert.dashboards.web;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Checks the token. A program sends it as a bearer token. A browser trades it for a cookie that is
 * derived from it, so a session outlives a restart of the console and ends when the token changes.
 */
final class TokenAuthentication {
  private static final String BEARER = "Bearer ";

  private final @Nullable String token;
  private final String cookieName;
  private final String session;

  TokenAuthentication(@Nullable String token) {
    this.token = token;
    // Cookies ignore ports, so consoles on one host with different tokens need different names.
    cookieName = token == null ? "" : "gridcert-" + derive(token, "name").substring(0, 8);
    session = token == null ? "" : derive(token, "session");
  }

  boolean allows(Context request) {
    if (token == null) {
      return true;
    }
    String header = request.header("Authorization");
    boolean bearer =
        header != null
            && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
            && same(header.substring(BEARER.length()).strip(), token);
    return bearer || same(request.cookie(cookieName), session);
  }

  void require(Context request) {
    if (!allows(request)) {
      throw new HttpResponseException(
          401, "Sign in, or send the token in the header 'Authorization: Bearer TOKEN'.");
    }
  }

  void signIn(Context request, @Nullable String offered) {
    if (token == null) {
      return;
    }
    if (!same(offered, token)) {
      throw new HttpResponseException(401, "That is not this console's token.");
    }
    // The origin is the browser's own view, which also holds behind a proxy that ends TLS.
    boolean secure =
        request.req().isSecure() || String.valueOf(request.header("Origin")).startsWith("https:");
    request.header(
        "Set-Cookie",
        cookieName
            + "="
            + session
            + "; Path=/; HttpOnly; SameSite=Lax"
            + (secure ? "; Secure" : ""));
  }

  private static boolean same(@Nullable String offered, String expected) {
    return offered != null && MessageDigest.isEqual(bytes(offered), bytes(expected));
  }

  private static String derive(String token, String purpose) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(bytes(token), mac.getAlgorithm()));
      return HexFormat.of().formatHex(mac.doFinal(bytes(purpose)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has HmacSHA256", e);
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
