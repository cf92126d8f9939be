package io.gridcert.dashboards.web;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** The page's files, from the jar. They hold no data, so they need no token. */
final class PageAssets {
  private static final String PAGE = "/io/gridcert/dashboards/page/";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> VENDORED =
      Map.of(
          "vendor/uplot.js", UPLOT + "uPlot.esm.js", "vendor/uplot.css", UPLOT + "uPlot.min.css");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private PageAssets() {}

  static void send(Context request, String name) throws IOException {
    String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
    String resource = name.matches("[a-z-]+\\.[a-z]+") ? PAGE + name : VENDORED.get(name);
    try (InputStream in =
        resource == null ? null : PageAssets.class.getResourceAsStream(resource)) {
      if (in == null || type == null) {
        throw new HttpResponseException(404, "The console has no such file.");
      }
      request.contentType(type + "; charset=utf-8").result(in.readAllBytes());
    }
  }
}
