package io.gridcert.grid.plot;

import static io.gridcert.grid.plot.HtmlText.escape;
import static io.gridcert.grid.plot.HtmlText.px;

import io.gridcert.core.api.Internal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Named bars that lie on their sides, from the top down, each with a whisker for its error. */
@Internal
public final class BarChart {
  private static final int ROW_PX = 20;
  private static final int LABEL_PX = 130;
  private static final int LONGEST_LABEL = 18;

  private record NamedBar(String label, Ink ink, double value, double error) {}

  private final String title;
  private final String axisLabel;
  private final List<NamedBar> bars = new ArrayList<>();

  public BarChart(String title, String axisLabel) {
    this.title = title;
    this.axisLabel = axisLabel;
  }

  /** The value and its error must be finite. */
  public BarChart bar(String label, Ink ink, double value, double error) {
    bars.add(new NamedBar(label, ink, value, error));
    return this;
  }

  String html(int widthPx) {
    ChartAxis x =
        ChartAxis.around(
            bars.stream().mapToDouble(bar -> bar.value - bar.error).reduce(0, Math::min),
            bars.stream().mapToDouble(bar -> bar.value + bar.error).reduce(0, Math::max),
            LABEL_PX,
            widthPx - ChartFrame.RIGHT_PX);
    int bottom = ChartFrame.TOP_PX + ROW_PX * bars.size();
    var out = new StringBuilder("<figure><figcaption>" + escape(title) + "</figcaption>");
    out.append("<svg class=\"chart\" role=\"img\" aria-label=\"" + escape(title));
    out.append("\" viewBox=\"0 0 " + widthPx + " " + (bottom + ChartFrame.BOTTOM_PX) + "\">");
    for (BigDecimal tick : x.ticks()) {
      double at = x.toPx(tick.doubleValue());
      out.append(ChartFrame.gridLine(tick, at, ChartFrame.TOP_PX, at, bottom));
      out.append(ChartFrame.text(at, bottom + 15, "", ChartFrame.label(tick)));
    }
    out.append(ChartFrame.text((x.lowPx() + x.highPx()) / 2, bottom + 34, "", axisLabel));
    for (int row = 0; row < bars.size(); row++) {
      NamedBar bar = bars.get(row);
      double y = ChartFrame.TOP_PX + ROW_PX * (row + 0.5);
      out.append("<g><title>" + escape(bar.label) + "</title>");
      out.append(ChartFrame.text(LABEL_PX - 6, y + 4, " class=\"end\"", shortened(bar.label)));
      out.append(stroke(x.toPx(0), x.toPx(bar.value), y, bar.ink, ROW_PX - 6));
      out.append(
          stroke(x.toPx(bar.value - bar.error), x.toPx(bar.value + bar.error), y, Ink.DARK, 1));
      out.append("</g>");
    }
    return out.append("</svg></figure>\n").toString();
  }

  private static String stroke(double fromPx, double toPx, double y, Ink ink, int widthPx) {
    return "<path d=\"M%s %sH%s\" stroke-width=\"%s\" %s/>"
        .formatted(px(fromPx), px(y), px(toPx), widthPx, ink.stroke());
  }

  /** The ids of one station differ at their ends. */
  private static String shortened(String label) {
    return label.codePointCount(0, label.length()) <= LONGEST_LABEL
        ? label
        : "…" + label.substring(label.offsetByCodePoints(label.length(), 1 - LONGEST_LABEL));
  }
}
