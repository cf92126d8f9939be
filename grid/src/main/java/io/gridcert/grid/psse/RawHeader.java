package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import io.gridcert.core.text.TextFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a RAW file says before its buses. */
record RawHeader(int revision, double baseMva, double frequencyHz) {
  private static final int OLDEST = 30;
  static final int NEWEST = 36;
  private static final int TITLE_LINES = 2;
  private static final Pattern WRITER = Pattern.compile("(?i)(?:PSS\\S{0,4}E[- ]|rawd)(\\d\\d)");

  static RawHeader read(TextFile file, RawSections sections) {
    RecordFields first = sections.next();
    while (first.isBlank()) {
      first = sections.next();
    }
    Matcher writer = WRITER.matcher(file.text());

    // Revision 30 had no field for itself, but PSS/E names it in the comment.
    int revision =
        first.whole(2, "REV", writer.find() ? Integer.parseInt(writer.group(1)) : OLDEST);
    RawHeader header = of(first, revision);
    skipTitles(file);
    skipSolverSettings(sections, revision);
    if (revision == OLDEST && hasOldBusLayout(sections.upcoming())) {
      throw new InputException(
          "its buses have their names in field 10, as in RAW revision 23 to 26, and that layout is not read; save the case as revision %s to %s"
              .formatted(OLDEST, NEWEST));
    }
    return header;
  }

  static RawHeader of(RecordFields first, int revision) {
    if (first.whole(0, "IC", 0) != 0) {
      throw new InputException("IC is not 0, so these are changes to a case; save the whole case");
    }
    if (revision < OLDEST || revision > NEWEST) {
      throw new InputException(
          "this is RAW revision %s; save the case as revision %s to %s"
              .formatted(revision, OLDEST, NEWEST));
    }
    double frequencyHz = first.number(5, "BASFRQ", 0);
    var header =
        new RawHeader(revision, first.number(1, "SBASE", 100), frequencyHz == 0 ? 60 : frequencyHz);
    Require.positive("SBASE", header.baseMva);
    Require.positive("BASFRQ", header.frequencyHz);
    return header;
  }

  RawHeader asRevision(int other) {
    return new RawHeader(other, baseMva, frequencyHz);
  }

  /** The type comes second there, and the name after the voltage. */
  private static boolean hasOldBusLayout(RecordFields bus) {
    return bus.text(1, "").matches("[1-4]")
        && bus.values().size() > 9
        && (!bus.isNumber(9) || bus.values().size() == 12);
  }

  private static void skipTitles(TextFile file) {
    int lines = isDoubleSpaced(file) ? 2 * TITLE_LINES : TITLE_LINES;
    int titles = 0;
    while (titles < lines && file.advance()) {
      titles += file.text().startsWith("@!") ? 0 : 1;
    }
  }

  /** Converting CRLF twice leaves an empty line after each, and those must not count as titles. */
  private static boolean isDoubleSpaced(TextFile file) {
    file.mark();
    boolean spaced = true;
    for (int i = 0; spaced && i <= 2 * TITLE_LINES; i++) {
      spaced = file.advance() && (i % 2 == 1 || file.text().isBlank());
    }
    file.rewind();
    return spaced;
  }

  private static void skipSolverSettings(RawSections sections, int revision) {
    RecordFields line = sections.peek();
    while (revision >= 34 && line != null && line.text(0, "").matches("[A-Za-z]{2,}|")) {
      sections.next();
      line = sections.peek();
    }
    if (line != null && RawSections.isTerminator(line)) {
      sections.next();
    }
  }
}
