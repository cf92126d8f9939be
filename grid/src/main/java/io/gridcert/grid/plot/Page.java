package io.gridcert.grid.plot;

import static io.gridcert.grid.plot.HtmlText.escape;

import io.gridcert.core.api.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A printable HTML page that loads nothing and runs nothing. Every argument is plain text. */
public final class Page {
  private static final int WIDTH_PX = 960;
  private static final Pattern NUMBER = Pattern.compile("[-+−±]?\\d[\\d.,eE+-]*( ?%)?|[-–—]?");
  private static final String STYLE =
      """
      body{font:15px/1.5 system-ui,sans-serif;color:#22272e;background:#fff;max-width:960px;
        margin:2rem auto;padding:0 1.2rem;overflow-wrap:break-word}
      h1{font-size:1.6rem;margin:0 0 .6rem}
      h2{font-size:1.2rem;margin:2rem 0 .5rem;padding-top:.8rem;border-top:1px solid #d5d9de}
      h3{font-size:1rem;margin:1.3rem 0 .3rem}
      h2,h3{break-after:avoid}
      figure,tr,.banner{break-inside:avoid}
      .banner{border-left:5px solid #8a929b;background:#f2f4f6;padding:.7rem 1rem;margin:1rem 0}
      .banner.abnormal{border-color:#c8401e;background:#fcefe9}
      .banner strong{display:block;font-size:1.15rem}
      .note{color:#59626c;font-size:.88rem}
      .scroll{overflow-x:auto}
      table{border-collapse:collapse;margin:.7rem 0;font-size:.88rem;
        font-variant-numeric:tabular-nums}
      th,td{padding:.25rem .9rem .25rem 0;text-align:left;vertical-align:top;
        border-bottom:1px solid #e3e6ea}
      thead th{border-bottom:1px solid #59626c;vertical-align:bottom}
      .number{text-align:right}
      .row{display:grid;gap:0 12px}
      figure{margin:.8rem 0;min-width:0}
      figcaption{font-weight:600;font-size:.92rem}
      .chart{width:100%;display:block;stroke-linejoin:round}
      .chart text{font-size:11.5px;fill:#444c56;text-anchor:middle}
      .chart .end{text-anchor:end}
      .grid{stroke:#eceef1}.zero{stroke:#b4bac1}.frame{fill:none;stroke:#8a929b}
      .legend{display:flex;flex-wrap:wrap;gap:0 1rem;font-size:.8rem;padding-left:1rem}
      .legend svg{margin-right:.3rem;vertical-align:-1px}
      a{color:#0b66a3}
      @media print{body{margin:0;font-size:11pt}.scroll{overflow:visible}}
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  public Page(String title) {
    this.title = title;
  }

  public Page heading(String text) {
    return element("h2", "", text);
  }

  public Page subheading(String text) {
    return element("h3", "", text);
  }

  /** A subheading that the rows of a {@link #linkedTable} can point to. */
  public Page subheading(String text, int anchor) {
    return element("h3", " id=\"s" + anchor + "\"", text);
  }

  public Page paragraph(String text) {
    return element("p", "", text);
  }

  /** A paragraph in small print. */
  public Page note(String text) {
    return element("p", " class=\"note\"", text);
  }

  /** The page's main finding. It has colour only if it is abnormal. */
  public Page banner(String headline, String detail, boolean abnormal) {
    body.append(abnormal ? "<div class=\"banner abnormal\">" : "<div class=\"banner\">");
    element("strong", "", headline);
    body.append(escape(detail)).append("</div>\n");
    return this;
  }

  public Page list(List<String> items) {
    body.append("<ul>");
    items.forEach(item -> element("li", "", item));
    body.append("</ul>\n");
    return this;
  }

  /** A table whose columns of numbers are set to the right. With no headers it has no head. */
  public Page table(List<String> headers, List<List<String>> rows) {
    return linkedTable(headers, rows, List.of());
  }

  /** A table in which the first cell of each row links to the subheading with that row's anchor. */
  public Page linkedTable(List<String> headers, List<List<String>> rows, List<Integer> anchors) {
    List<Boolean> numeric = new ArrayList<>();
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        if (column == numeric.size()) {
          numeric.add(true);
        }
        numeric.set(column, numeric.get(column) && NUMBER.matcher(row.get(column)).matches());
      }
    }
    body.append("<div class=\"scroll\"><table>");
    if (!headers.isEmpty()) {
      body.append("<thead>");
      row("th", headers, numeric, null);
      body.append("</thead>");
    }
    for (int i = 0; i < rows.size(); i++) {
      row("td", rows.get(i), numeric, i < anchors.size() ? anchors.get(i) : null);
    }
    body.append("</table></div>\n");
    return this;
  }

  /** A chart as wide as the page. */
  public Page chart(Chart chart) {
    body.append(chart.html(WIDTH_PX, 340));
    return this;
  }

  /** Charts side by side, this many to a row. */
  public Page charts(int columns, List<Chart> charts) {
    int widthPx = WIDTH_PX / columns;
    return figures(
        columns, charts.stream().map(chart -> chart.html(widthPx, Math.min(400, widthPx * 7 / 8))));
  }

  /** Bar charts side by side. */
  @Internal
  public Page bars(List<BarChart> charts) {
    return figures(
        charts.size(), charts.stream().map(chart -> chart.html(WIDTH_PX / charts.size())));
  }

  private Page figures(int columns, Stream<String> figures) {
    body.append("<div class=\"row\" style=\"grid-template-columns:repeat(");
    body.append(columns).append(",1fr)\">");
    figures.forEachOrdered(body::append);
    body.append("</div>\n");
    return this;
  }

  public String html() {
    return """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width,initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none';style-src 'unsafe-inline'">
        <title>%s</title><style>%s</style></head>
        <body><h1>%s</h1>
        %s</body></html>
        """
        .formatted(escape(title), STYLE, escape(title), body);
  }

  private void row(
      String tag, List<String> cells, List<Boolean> numeric, @Nullable Integer anchor) {
    body.append("<tr>");
    for (int column = 0; column < cells.size(); column++) {
      boolean right = column < numeric.size() && numeric.get(column);
      if (column == 0 && anchor != null) {
        body.append("<td>");
        element("a", " href=\"#s" + anchor + "\"", cells.get(column));
        body.append("</td>");
      } else {
        element(tag, right ? " class=\"number\"" : "", cells.get(column));
      }
    }
    body.append("</tr>\n");
  }

  private Page element(String tag, String attributes, String text) {
    body.append('<').append(tag).append(attributes).append('>').append(escape(text));
    body.append("</").append(tag).append('>');
    return this;
  }
}
