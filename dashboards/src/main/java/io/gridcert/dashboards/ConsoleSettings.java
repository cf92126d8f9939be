package io.gridcert.dashboards;

import io.gridcert.core.failure.InputException;
import io.gridcert.dashboards.alertmanager.Forwarder;
import io.gridcert.dashboards.alertmanager.Receiver;
import io.gridcert.dashboards.web.WebSettings;
import java.time.Duration;
import java.util.List;

/**
 * Where the console listens, and every Alertmanager that it forwards alarms to.
 *
 * @param alertmanagerHold how long an alarm that reaches Alertmanager late is kept firing
 */
public record ConsoleSettings(
    WebSettings web, List<Receiver> alertmanagers, Duration alertmanagerHold) {
  public ConsoleSettings {
    alertmanagers = List.copyOf(alertmanagers);
    if (alertmanagerHold.compareTo(Duration.ofSeconds(1)) < 0
        || alertmanagerHold.compareTo(Duration.ofHours(1)) > 0) {
      throw new InputException("--alertmanager-hold is out of range; give 1s to 1h");
    }
  }

  /** With the default hold. */
  public ConsoleSettings(WebSettings web, List<Receiver> alertmanagers) {
    this(web, alertmanagers, Forwarder.DEFAULT_HOLD);
  }

  /** For this machine only, with no token and no Alertmanager. Port 0 takes any free one. */
  public static ConsoleSettings onLoopback(int port) {
    return new ConsoleSettings(WebSettings.onLoopback(port), List.of());
  }
}
