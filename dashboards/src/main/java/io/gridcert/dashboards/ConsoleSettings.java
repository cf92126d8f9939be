package io.gridcert.dashboards;

import io.gridcert.dashboards.alertmanager.Receiver;
import io.gridcert.dashboards.web.WebSettings;
import java.util.List;

/** Where the console listens, and every Alertmanager that it forwards alarms to. */
public record ConsoleSettings(WebSettings web, List<Receiver> alertmanagers) {
  public ConsoleSettings {
    alertmanagers = List.copyOf(alertmanagers);
  }

  /** For this machine only, with no token and no Alertmanager. Port 0 takes any free one. */
  public static ConsoleSettings onLoopback(int port) {
    return new ConsoleSettings(WebSettings.onLoopback(port), List.of());
  }
}
