package io.gridcert.grid.plot;

import java.math.BigDecimal;

/** Text and numbers as they may stand in HTML and SVG. */
final class HtmlText {
  private static final double FARTHEST_PX = 1e6;

  private HtmlText() {}

  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        default -> out.append(Character.isISOControl(c) ? ' ' : c);
      }
    }
    return out.toString();
  }

  /** A coordinate to a tenth of a pixel, in any locale. */
  static String px(double value) {
    long tenths = Math.round(10 * Math.max(-FARTHEST_PX, Math.min(FARTHEST_PX, value)));
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : BigDecimal.valueOf(tenths, 1).toString();
  }
}
