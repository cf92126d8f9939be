package io.gridcert.grid.plot;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.device.Interval;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class PageTest {
  private static final String HOSTILE = "\"><img src=x onerror='a&b'>";

  @Test
  void textStaysTextEverywhere() {
    Chart chart = new Chart(HOSTILE, HOSTILE, HOSTILE).dot(HOSTILE, Ink.RED, 1, 2);
    String html =
        new Page(HOSTILE)
            .heading(HOSTILE)
            .banner(HOSTILE, HOSTILE, true)
            .list(List.of(HOSTILE))
            .table(List.of(HOSTILE), List.of(List.of(HOSTILE)))
            .chart(chart)
            .html();
    assertThat(html)
        .doesNotContain("<img")
        .contains("&quot;&gt;&lt;img src=x onerror=&#39;a&amp;b");
  }

  @Test
  void ticksAreRoundAndExact() {
    assertThat(new ChartAxis(0.93, 1.07, 0, 400).ticks().stream().map(BigDecimal::toPlainString))
        .containsExactly("0.94", "0.96", "0.98", "1.00", "1.02", "1.04", "1.06");
  }

  @Test
  void aNanLeavesAGapInALine() {
    Chart chart =
        new Chart("", "", "")
            .line("", Ink.BLUE, new double[] {0, 1, 2, 3, 4}, new double[] {0, 0, Double.NaN, 1, 1})
            .xRange(new Interval(0, 4));
    assertThat(chart.html(474, 148))
        .containsPattern("d=\"M62 [\\d.]+L162 [\\d.]+M362 [\\d.]+L462 ");
  }

  @Test
  void emptyAndFlatDataStillGiveAxes() {
    Chart flat =
        new Chart("", "", "").line("", Ink.BLUE, new double[] {0, 1}, new double[] {60, 60});
    assertThat(flat.html(400, 300)).contains(">60.0<");
    assertThat(new Chart("", "", "").html(400, 300)).contains(">0<").doesNotContain("NaN");
  }
}
