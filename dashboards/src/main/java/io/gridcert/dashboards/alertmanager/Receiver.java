package io.gridcert.dashboards.alertmanager;

import io.gridcert.core.failure.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The address of one Alertmanager. Its text form leaves out any user and password. */
public final class Receiver {
  private final String base;
  private final @Nullable String userInfo;

  private Receiver(String base, @Nullable String userInfo) {
    this.base = base;
    this.userInfo = userInfo;
  }

  /**
   * Reads an address such as {@code http://127.0.0.1:9093} or {@code
   * https://user:password@host/prefix}.
   */
  public static Receiver parse(String url) {
    try {
      var uri = new URI(url.strip());
      if (uri.getHost() != null
          && uri.getPort() <= 65535
          && String.valueOf(uri.getScheme()).matches("https?")) {
        String port = uri.getPort() < 0 ? "" : ":" + uri.getPort();
        String prefix = uri.getRawPath().replaceFirst("(/api/v2/alerts)?/*$", "");
        return new Receiver(
            uri.getScheme() + "://" + uri.getHost() + port + prefix, uri.getUserInfo());
      }
    } catch (URISyntaxException e) {
      // Its message would quote the password.
      throw refusal();
    }
    throw refusal();
  }

  URI endpoint() {
    return URI.create(base + "/api/v2/alerts");
  }

  Optional<String> authorization() {
    return Optional.ofNullable(userInfo)
        .map(
            login ->
                "Basic "
                    + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
  }

  @Override
  public String toString() {
    return base;
  }

  private static InputException refusal() {
    return new InputException("--alertmanager needs an address such as http://127.0.0.1:9093");
  }
}
