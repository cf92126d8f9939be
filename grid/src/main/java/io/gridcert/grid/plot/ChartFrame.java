package io.gridcert.grid.plot;

import static io.gridcert.grid.plot.HtmlText.escape;
import static io.gridcert.grid.plot.HtmlText.px;

import java.math.BigDecimal;
import java.util.List;

/** The SVG around a chart's marks: grid lines, ticks and axis labels. */
record ChartFrame(int widthPx, int heightPx, ChartAxis x, ChartAxis y) {
  static final int LEFT_PX = 62;
  static final int RIGHT_PX = 12;
  static final int TOP_PX = 8;
  static final int BOTTOM_PX = 40;

  String svg(String title, String xLabel, String yLabel, List<ChartMark> marks) {
    StringBuilder out = new StringBuilder();
    out.append("<svg class=\"chart\" role=\"img\" aria-label=\"").append(escape(title));
    out.append("\" viewBox=\"0 0 ").append(widthPx).append(' ').append(heightPx).append("\">");
    for (BigDecimal tick : x.ticks()) {
      double at = x.toPx(tick.doubleValue());
      out.append(gridLine(tick, at, y.lowPx(), at, y.highPx()));
      out.append(text(at, y.lowPx() + 15, "", label(tick)));
    }
    for (BigDecimal tick : y.ticks()) {
      double at = y.toPx(tick.doubleValue());
      out.append(gridLine(tick, x.lowPx(), at, x.highPx(), at));
      out.append(text(x.lowPx() - 6, at + 4, " class=\"end\"", label(tick)));
    }
    out.append(text((x.lowPx() + x.highPx()) / 2, heightPx - 6, "", xLabel));
    out.append(text(-(y.lowPx() + y.highPx()) / 2, 11, " transform=\"rotate(-90)\"", yLabel));

    String width = px(x.highPx() - x.lowPx());
    String height = px(y.lowPx() - y.highPx());
    String box =
        "x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"".formatted(LEFT_PX, TOP_PX, width, height);
    // A nested svg clips its content, and needs no id that would have to be unique on the page.
    out.append("<svg %s viewBox=\"%s %s %s %s\">".formatted(box, LEFT_PX, TOP_PX, width, height));
    marks.forEach(mark -> out.append(mark.svg(x, y)));
    return out.append("</svg><rect class=\"frame\" ").append(box).append("/></svg>").toString();
  }

  static String gridLine(BigDecimal tick, double x1, double y1, double x2, double y2) {
    return "<path class=\"%s\" d=\"M%s %sL%s %s\"/>"
        .formatted(tick.signum() == 0 ? "zero" : "grid", px(x1), px(y1), px(x2), px(y2));
  }

  static String text(double atX, double atY, String attributes, String text) {
    return "<text x=\"%s\" y=\"%s\"%s>%s</text>"
        .formatted(px(atX), px(atY), attributes, escape(text));
  }

  static String label(BigDecimal tick) {
    return tick.signum() == 0 ? "0" : tick.toPlainString().replace('-', '−');
  }
}
