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
 * @param simulated whether the measurements are made up, which every page and the record then say
 */
public record ConsoleSettings(
    WebSettings web, List<Receiver> alertmanagers, Duration alertmanagerHold, boolean simulated) {
  public ConsoleSettings {
    alertmanagers = List.copyOf(alertmanagers);
    if (alertmanagerHold.compareTo(Duration.ofSeconds(1)) < 0
        || alertmanagerHold.compareTo(Duration.ofHours(1)) > 0) {
      throw new InputException("--alertmanager-hold is out of range; give 1s to 1h");
    }
  }

  /** For a real grid. */
  public ConsoleSettings(WebSettings web, List<Receiver> alertmanagers, Duration alertmanagerHold) {
    this(web, alertmanagers, alertmanagerHold, false);
  }

  /** With the default hold. */
  public ConsoleSettings(WebSettings web, List<Receiver> alertmanagers) {
    this(web, alertmanagers, Forwarder.DEFAULT_HOLD);
  }

  /** These settings, for a feed that is simulated. */
  public ConsoleSettings withSimulatedFeed() {
    return new ConsoleSettings(web, alertmanagers, alertmanagerHold, true);
  }

  /** For this machine only, with no token and no Alertmanager. Port 0 takes any free one. */
  public static ConsoleSettings onLoopback(int port) {
    return new ConsoleSettings(WebSettings.onLoopback(port), List.of());
  }
}
