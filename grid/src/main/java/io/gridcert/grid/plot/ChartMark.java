package io.gridcert.grid.plot;

import java.util.List;

/**
 * One thing drawn on a chart.
 *
 * @param label its entry in the legend; empty for none
 * @param paths each is x, y, x, y and so on
 */
record ChartMark(MarkShape kind, String label, Ink ink, List<double[]> paths) {
  enum MarkShape {
    LINE,
    LOOP,
    AREA,
    DOTS,
    CROSSES
  }

  private static final int FEW_DOTS = 100;

  String svg(ChartAxis x, ChartAxis y) {
    StringBuilder d = new StringBuilder();
    paths.forEach(path -> trace(d, path, x, y));
    String name = label.isEmpty() ? "" : "<title>" + HtmlText.escape(label) + "</title>";
    boolean crowded = paths.stream().mapToInt(path -> path.length / 2).sum() > FEW_DOTS;
    return "<path d=\"" + d + "\" " + style(crowded) + ">" + name + "</path>";
  }

  /** The sample that stands beside the label in a legend. */
  String swatch() {
    String d =
        switch (kind) {
          case LINE, LOOP -> "M1 6H21";
          case AREA -> "M1 1H21V11H1Z";
          case DOTS -> "M11 6h0";
          case CROSSES -> "M11 6m-3 -3l6 6m0 -6l-6 6";
        };
    return "<svg width=\"22\" height=\"12\"><path d=\"" + d + "\" " + style(false) + "/></svg>";
  }

  private void trace(StringBuilder d, double[] path, ChartAxis x, ChartAxis y) {
    boolean joined = kind != MarkShape.DOTS && kind != MarkShape.CROSSES;
    String last = "";
    for (int i = 0; i + 1 < path.length; i += 2) {
      if (!Double.isFinite(path[i]) || !Double.isFinite(path[i + 1])) {
        last = "";
        continue;
      }
      String at = HtmlText.px(x.toPx(path[i])) + " " + HtmlText.px(y.toPx(path[i + 1]));
      if (!at.equals(last)) {
        d.append(joined && !last.isEmpty() ? 'L' : 'M').append(at);
        d.append(joined ? "" : kind == MarkShape.DOTS ? "h0" : "m-3 -3l6 6m0 -6l-6 6");
      }
      last = at;
    }
    if ((kind == MarkShape.AREA || kind == MarkShape.LOOP) && !last.isEmpty()) {
      d.append('Z');
    }
  }

  private String style(boolean crowded) {
    String solid = "fill=\"none\" stroke=\"" + ink.colour() + "\" ";
    return switch (kind) {
      case LINE, LOOP -> "fill=\"none\" stroke-width=\"1.4\" " + ink.stroke();
      case AREA ->
          "fill=\""
              + ink.colour()
              + "\" fill-opacity=\".14\" fill-rule=\"evenodd\" "
              + ink.stroke();
      case DOTS -> solid + "stroke-linecap=\"round\" stroke-width=\"" + (crowded ? 3 : 7) + "\"";
      case CROSSES -> solid + "stroke-width=\"1.4\"";
    };
  }
}
