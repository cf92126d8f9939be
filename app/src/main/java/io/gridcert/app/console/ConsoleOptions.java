package io.gridcert.app.console;

import io.gridcert.app.service.Ports;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.TextFile;
import io.gridcert.dashboards.ConsoleSettings;
import io.gridcert.dashboards.alertmanager.Forwarder;
import io.gridcert.dashboards.alertmanager.Receiver;
import io.gridcert.dashboards.web.WebSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that serves the console. A secret is never a flag's value. */
public final class ConsoleOptions {
  private static final long LARGEST_SECRET_BYTES = 4096;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The console's port; 0 takes any free one. Default: ${DEFAULT-VALUE}.")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address that the console listens on. Any but loopback needs a token. Default: ${DEFAULT-VALUE}.")
  private String host = WebSettings.LOOPBACK;

  @Option(
      names = "--allowed-host",
      paramLabel = "NAME",
      split = ",",
      description = "A host name under which browsers or Prometheus reach the console.")
  private List<String> allowedHosts = new ArrayList<>();

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "A file with the token that clients must give. Default: the variable GRIDCERT_TOKEN.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--tls-keystore",
      paramLabel = "FILE",
      description = "Serve HTTPS with the key and certificate in this PKCS #12 file.")
  private @Nullable Path keyStore;

  @Option(
      names = "--tls-password-file",
      paramLabel = "FILE",
      description =
          "A file with the key store's password. Default: the variable GRIDCERT_TLS_PASSWORD.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--alertmanager",
      paramLabel = "URL",
      split = ",",
      description =
          "Send alarms to this Alertmanager; list every instance of a cluster. Default: the variable GRIDCERT_ALERTMANAGER.")
  private List<String> alertmanagers = new ArrayList<>();

  @Option(
      names = "--alertmanager-hold",
      paramLabel = "TIME",
      description =
          "How long an alarm that reaches Alertmanager late is kept firing. Give more than its group_wait and group_interval. Default: 45s.")
  private Duration alertmanagerHold = Forwarder.DEFAULT_HOLD;

  /** Checks the flags and that the port is free, so call it before anything slow is started. */
  public ConsoleSettings settings() {
    if (keyStore == null && passwordFile != null) {
      throw new InputException("--tls-password-file has no effect alone; give --tls-keystore too");
    }
    WebSettings.Tls tls =
        keyStore == null
            ? null
            : new WebSettings.Tls(
                keyStore,
                Objects.requireNonNullElse(secret(passwordFile, "GRIDCERT_TLS_PASSWORD"), ""));
    var web = new WebSettings(host, port, allowedHosts, secret(tokenFile, "GRIDCERT_TOKEN"), tls);
    var settings = new ConsoleSettings(web, receivers(), alertmanagerHold);
    var unused = Ports.requireFree(host, port, "--port");
    return settings;
  }

  private List<Receiver> receivers() {
    String variable = secret(null, "GRIDCERT_ALERTMANAGER");
    List<String> urls =
        alertmanagers.isEmpty() && variable != null ? List.of(variable.split(",")) : alertmanagers;
    return urls.stream().distinct().map(Receiver::parse).toList();
  }

  private static @Nullable String secret(@Nullable Path file, String variable) {
    if (file != null) {
      return TextFile.read(file, LARGEST_SECRET_BYTES).strip();
    }
    String value = System.getenv(variable);
    return value == null || value.isBlank() ? null : value.strip();
  }
}
