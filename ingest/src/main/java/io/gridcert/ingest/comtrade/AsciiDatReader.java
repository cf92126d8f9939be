package io.gridcert.ingest.comtrade;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.TextFile;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A text data file. A bad row is reported, and keeps its place as a sample with no values. */
final class AsciiDatReader implements DatFileReader {
  private final TextFile file;
  private final Header header;
  private final Feed feed;
  private final double missing;

  AsciiDatReader(Path dat, Header header, Feed feed) {
    this.file = TextFile.open(dat);
    this.header = header;
    this.feed = feed;
    this.missing = header.revision() < 1999 ? 999_999 : 99_999;
  }

  @Override
  public @Nullable ComtradeSample next() {
    String line = file.nextLine();
    while (line != null && (line.isBlank() || line.strip().equals("\u001a"))) {
      line = file.nextLine();
    }
    if (line == null) {
      return null;
    }
    double[] values = new double[header.analogs().size() + header.digitals().size()];
    try {
      return parse(ComtradeLine.of(file, line), values);
    } catch (InputException e) {
      feed.discarded(Discard.BAD_ROW, String.valueOf(e.getMessage()));
      Arrays.fill(values, Double.NaN);
      return new ComtradeSample(Double.NaN, values);
    }
  }

  private ComtradeSample parse(ComtradeLine fields, double[] values) {
    int width = 2 + values.length;
    if (fields.all().size() < width || !fields.text(width).isEmpty()) {
      throw file.error(
          "the row has %d fields, and the .cfg file describes %d"
              .formatted(fields.all().size(), width));
    }
    for (int i = 0; i < values.length; i++) {
      double value = fields.number(2 + i, "a channel's value", Double.NaN);
      boolean marker =
          value == missing
              && i < header.analogs().size()
              && header.analogs().get(i).largest() <= missing;
      values[i] = marker ? Double.NaN : value;
    }
    return new ComtradeSample(fields.number(1, "the time stamp", Double.NaN), values);
  }

  @Override
  public void close() {
    file.close();
  }
}
