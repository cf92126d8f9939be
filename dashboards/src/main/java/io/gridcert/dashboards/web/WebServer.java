package io.gridcert.dashboards.web;

import io.gridcert.core.failure.ServiceException;
import io.gridcert.dashboards.alarms.ActionRequest;
import io.gridcert.dashboards.view.Views;
import io.javalin.Javalin;
import io.javalin.util.JavalinException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The running HTTP server. */
public final class WebServer implements AutoCloseable {
  private static final int THREADS_BESIDE_STREAMS = 64;

  private final WebSettings settings;
  private final StateEventStream events;
  private final Javalin server;

  /**
   * Starts to listen.
   *
   * @param act carries out an operator's request, or throws
   */
  public WebServer(
      WebSettings settings,
      Views views,
      Consumer<ActionRequest> act,
      PrometheusMeterRegistry registry) {
    this.settings = settings;
    events = new StateEventStream(views::frame);
    Gauge.builder("gridcert.console.clients", events, StateEventStream::clients)
        .description("Pages that follow the event stream")
        .register(registry);
    var routes =
        new ConsoleRoutes(
            new CrossSiteGuard(settings),
            new TokenAuthentication(settings.token()),
            views,
            events,
            act,
            registry::scrape);
    var threads = new QueuedThreadPool(StateEventStream.MOST_CLIENTS + THREADS_BESIDE_STREAMS, 4);
    threads.setName("gridcert-console-web");
    threads.setDaemon(true);
    server =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              config.jetty.threadPool = threads;
              config.jetty.addConnector((jetty, http) -> HttpConnectors.of(settings, jetty, http));
              routes.addTo(config.routes);
            });
    try {
      server.start();
    } catch (JavalinException e) {
      throw new ServiceException(
          "the console cannot listen on " + settings + "; check --host, or choose another --port",
          e);
    }
  }

  /** Where a browser on this machine finds the page. */
  public URI address() {
    String host =
        Set.of("0.0.0.0", "::", "").contains(settings.host())
            ? WebSettings.LOOPBACK
            : settings.host();
    String bracketed = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    return URI.create(
        (settings.tls() == null ? "http://" : "https://") + bracketed + ":" + server.port() + "/");
  }

  @Override
  public void close() {
    events.close();
    server.stop();
  }
}
