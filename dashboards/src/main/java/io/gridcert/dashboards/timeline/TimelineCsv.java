package io.gridcert.dashboards.timeline;

import io.gridcert.core.api.Internal;
import io.gridcert.core.text.CsvCells;
import io.gridcert.core.text.IsoTime;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The record as CSV, oldest first, in which no cell can run as a formula. */
@Internal
public final class TimelineCsv {
  private static final String HEADER =
      "answer,state,from,until,seconds,reasons,simulated,bundleHash\r\n";

  private TimelineCsv() {}

  public static String of(Timeline timeline, TimelineQuery query) {
    return Stream.of(AnswerKind.values())
        .flatMap(answer -> timeline.between(answer, query.from(), query.to()).stream())
        .filter(query::lists)
        .sorted(Comparator.comparing(Stretch::from))
        .map(TimelineCsv::line)
        .collect(Collectors.joining("", HEADER, ""));
  }

  private static String line(Stretch stretch) {
    return Stream.of(
            stretch.answer().name(),
            stretch.state(),
            IsoTime.format(stretch.from().toEpochMilli()),
            IsoTime.format(stretch.until().toEpochMilli()),
            BigDecimal.valueOf(stretch.lengthMs(), 3).toPlainString(),
            String.join(" | ", stretch.reasons()),
            Boolean.toString(stretch.simulated()),
            Objects.requireNonNullElse(stretch.bundleHash(), ""))
        .map(CsvCells::write)
        .collect(Collectors.joining(",", "", "\r\n"));
  }
}
