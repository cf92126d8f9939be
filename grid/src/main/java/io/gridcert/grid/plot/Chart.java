package io.gridcert.grid.plot;

import io.gridcert.core.device.Interval;
import io.gridcert.grid.plot.ChartMark.MarkShape;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An x–y chart. Marks are drawn in the order in which they are added, and those with a label appear
 * in the legend. The axes fit the marks unless a range is set. A NaN leaves a gap.
 */
public final class Chart {
  private static final int CIRCLE_SIDES = 96;

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<ChartMark> marks = new ArrayList<>();
  private @Nullable Interval xRange;
  private @Nullable Interval yRange;
  private boolean equalScales;

  /** An axis label carries its unit, as in "P (MW)". */
  public Chart(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  public Chart line(String label, Ink ink, double[] x, double[] y) {
    return add(MarkShape.LINE, label, ink, List.of(interleave(x, y)));
  }

  public Chart dots(String label, Ink ink, double[] x, double[] y) {
    return add(MarkShape.DOTS, label, ink, List.of(interleave(x, y)));
  }

  public Chart dot(String label, Ink ink, double x, double y) {
    return add(MarkShape.DOTS, label, ink, List.of(new double[] {x, y}));
  }

  public Chart crosses(String label, Ink ink, double[] x, double[] y) {
    return add(MarkShape.CROSSES, label, ink, List.of(interleave(x, y)));
  }

  /** Closed loops, each x, y, x, y and so on, filled by the even-odd rule. */
  public Chart region(String label, Ink ink, List<double[]> loops) {
    return add(MarkShape.AREA, label, ink, List.copyOf(loops));
  }

  /** The same loops with no fill. */
  public Chart outline(String label, Ink ink, List<double[]> loops) {
    return add(MarkShape.LOOP, label, ink, List.copyOf(loops));
  }

  public Chart circle(String label, Ink ink, double x, double y, double radius) {
    double[] loop = new double[2 * CIRCLE_SIDES];
    for (int i = 0; i < CIRCLE_SIDES; i++) {
      loop[2 * i] = x + radius * Math.cos(2 * Math.PI * i / CIRCLE_SIDES);
      loop[2 * i + 1] = y + radius * Math.sin(2 * Math.PI * i / CIRCLE_SIDES);
    }
    return outline(label, ink, List.of(loop));
  }

  public Chart box(String label, Ink ink, Interval x, Interval y) {
    double[] loop = {x.low(), y.low(), x.high(), y.low(), x.high(), y.high(), x.low(), y.high()};
    return outline(label, ink, List.of(loop));
  }

  /** Shows this range of x, and cuts off the rest. */
  public Chart xRange(Interval range) {
    xRange = range;
    return this;
  }

  /** Shows this range of y, and cuts off the rest. */
  public Chart yRange(Interval range) {
    yRange = range;
    return this;
  }

  /** Widens one axis until a unit is as long on both, so that circles are round. */
  public Chart equalScales() {
    equalScales = true;
    return this;
  }

  String html(int widthPx, int heightPx) {
    ChartAxis x = axis(xRange, 0, ChartFrame.LEFT_PX, widthPx - ChartFrame.RIGHT_PX);
    ChartAxis y = axis(yRange, 1, heightPx - ChartFrame.BOTTOM_PX, ChartFrame.TOP_PX);
    if (equalScales) {
      double scale = Math.max(x.unitsPerPx(), y.unitsPerPx());
      x = x.scaledTo(scale);
      y = y.scaledTo(scale);
    }
    return "<figure><figcaption>"
        + HtmlText.escape(title)
        + "</figcaption>"
        + new ChartFrame(widthPx, heightPx, x, y).svg(title, xLabel, yLabel, marks)
        + legend()
        + "</figure>\n";
  }

  private ChartAxis axis(@Nullable Interval range, int coordinate, double lowPx, double highPx) {
    if (range != null) {
      return range.width() > 0
          ? new ChartAxis(range.low(), range.high(), lowPx, highPx)
          : ChartAxis.around(range.low(), range.high(), lowPx, highPx);
    }
    var extent = new DoubleSummaryStatistics();
    for (ChartMark mark : marks) {
      for (double[] path : mark.paths()) {
        for (int i = coordinate; i < path.length; i += 2) {
          if (Double.isFinite(path[i])) {
            extent.accept(path[i]);
          }
        }
      }
    }
    return ChartAxis.around(extent.getMin(), extent.getMax(), lowPx, highPx);
  }

  private String legend() {
    StringBuilder out = new StringBuilder("<div class=\"legend\">");
    for (ChartMark mark : marks) {
      if (!mark.label().isEmpty()) {
        out.append("<span>").append(mark.swatch()).append(HtmlText.escape(mark.label()));
        out.append("</span>");
      }
    }
    return out.append("</div>").toString();
  }

  private Chart add(MarkShape kind, String label, Ink ink, List<double[]> paths) {
    marks.add(new ChartMark(kind, label, ink, paths));
    return this;
  }

  private static double[] interleave(double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " values of x, but " + y.length + " of y");
    }
    double[] path = new double[2 * x.length];
    for (int i = 0; i < x.length; i++) {
      path[2 * i] = x[i];
      path[2 * i + 1] = y[i];
    }
    return path;
  }
}
