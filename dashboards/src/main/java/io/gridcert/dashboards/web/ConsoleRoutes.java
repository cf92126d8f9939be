package io.gridcert.dashboards.web;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.dashboards.alarms.ActionRequest;
import io.gridcert.dashboards.json.Json;
import io.gridcert.dashboards.view.Views;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What each address answers. */
record ConsoleRoutes(
    CrossSiteGuard guard,
    TokenAuthentication access,
    Views views,
    StateEventStream events,
    Consumer<ActionRequest> act,
    Supplier<String> metrics) {
  private static final int LARGEST_BODY_BYTES = 128 << 10;

  private record SignInRequest(@Nullable String token) {}

  void addTo(RoutesConfig routes) {
    routes.before(guard::check);
    routes.get("/", request -> page(request));
    routes.get("/assets/<name>", request -> PageAssets.send(request, request.pathParam("name")));
    routes.get("/healthz", request -> text(request, 200, "ok"));
    routes.post(
        "/api/session",
        request -> access.signIn(request.status(204), body(request, SignInRequest.class).token()));

    routes.get("/api/session", withToken(request -> request.status(204)));
    routes.get("/api/state", withToken(request -> json(request, Optional.of(views.state()))));
    routes.get("/api/events", withToken(events::serve));
    routes.get(
        "/api/device",
        withToken(
            request ->
                json(
                    request,
                    views.device(Objects.requireNonNullElse(request.queryParam("id"), "")))));
    routes.get("/api/network", withToken(request -> json(request, views.network())));
    routes.get("/api/alarms", withToken(request -> json(request, Optional.of(views.history()))));
    routes.get("/api/alarms.csv", withToken(this::export));
    routes.post(
        "/api/actions",
        withToken(request -> act.accept(body(request.status(204), ActionRequest.class))));
    routes.get(
        "/metrics",
        withToken(request -> send(request, "text/plain; version=0.0.4", metrics.get())));

    routes.exception(
        HttpResponseException.class,
        (e, request) -> text(request, e.getStatus(), String.valueOf(e.getMessage())));
    routes.exception(
        InputException.class,
        (e, request) -> text(request, 400, "The request was refused: " + e.getMessage() + "."));
    routes.exception(
        ServiceException.class,
        (e, request) -> text(request, 503, "The console " + e.getMessage() + "."));
  }

  private Handler withToken(Handler handler) {
    return request -> {
      access.require(request);
      handler.handle(request);
    };
  }

  private void page(Context request) throws IOException {
    boolean allowed = access.allows(request);
    PageAssets.send(status(request, allowed ? 200 : 401), allowed ? "index.html" : "login.html");
  }

  private void export(Context request) {
    request.header("Content-Disposition", "attachment; filename=\"gridcert-alarms.csv\"");
    send(request, "text/csv", views.historyCsv());
  }

  private static <T> T body(Context request, Class<T> type) throws IOException {
    byte[] body = request.req().getInputStream().readNBytes(LARGEST_BODY_BYTES + 1);
    if (body.length > LARGEST_BODY_BYTES) {
      throw new HttpResponseException(413, "The body is over " + LARGEST_BODY_BYTES + " bytes.");
    }
    return Json.read(body, type);
  }

  private static void json(Context request, Optional<byte[]> document) {
    request
        .contentType("application/json")
        .result(
            document.orElseThrow(
                () -> new HttpResponseException(404, "The console's bundle has no such thing.")));
  }

  private static void text(Context request, int status, String text) {
    send(status(request, status), "text/plain", text + "\n");
  }

  private static void send(Context request, String type, String text) {
    request.contentType(type + "; charset=utf-8").result(text.getBytes(StandardCharsets.UTF_8));
  }

  private static Context status(Context request, int status) {
    return status == 401
        ? request.status(status).header("WWW-Authenticate", "Bearer")
        : request.status(status);
  }
}
