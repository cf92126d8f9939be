package io.gridcert.ingest.comtrade;

import io.gridcert.core.file.FileErrors;
import io.gridcert.ingest.comtrade.Header.Encoding;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A binary data file: a number, a stamp, the analog values, and the digital ones 16 to a word. */
final class BinaryDatReader implements DatFileReader {
  private static final int MISSING_STAMP = 0xFFFFFFFF;

  private final Path dat;
  private final Header header;
  private final Feed feed;
  private final InputStream in;
  private final ByteBuffer row;

  BinaryDatReader(Path dat, Header header, Feed feed) {
    this.dat = dat;
    this.header = header;
    this.feed = feed;
    int analogBytes = header.analogs().size() * (header.encoding() == Encoding.BINARY ? 2 : 4);
    int digitalBytes = (header.digitals().size() + 15) / 16 * 2;
    this.row = ByteBuffer.allocate(8 + analogBytes + digitalBytes).order(ByteOrder.LITTLE_ENDIAN);
    try {
      this.in = new BufferedInputStream(Files.newInputStream(dat));
    } catch (IOException e) {
      throw FileErrors.reading(dat, e);
    }
  }

  @Override
  public @Nullable ComtradeSample next() {
    if (!fill()) {
      return null;
    }
    int stamp = row.position(4).getInt();
    int analogs = header.analogs().size();
    double[] values = new double[analogs + header.digitals().size()];
    for (int i = 0; i < analogs; i++) {
      values[i] = analog();
    }
    for (int bit = 0; analogs + bit < values.length; bit++) {
      values[analogs + bit] = row.get(row.position() + bit / 8) >> (bit % 8) & 1;
    }
    return new ComtradeSample(
        stamp == MISSING_STAMP ? Double.NaN : Integer.toUnsignedLong(stamp), values);
  }

  private double analog() {
    if (header.encoding() == Encoding.FLOAT32) {
      float value = row.getFloat();
      return Math.abs(value) < Float.MAX_VALUE ? value : Double.NaN;
    }
    if (header.encoding() == Encoding.BINARY32) {
      int value = row.getInt();
      return value == Integer.MIN_VALUE ? Double.NaN : value;
    }
    short value = row.getShort();
    return value == Short.MIN_VALUE ? Double.NaN : value;
  }

  private boolean fill() {
    try {
      int count = in.readNBytes(row.array(), 0, row.capacity());
      // Old recorders pad the file with DOS end-of-file marks.
      if (count > 0 && count < row.capacity() && row.get(count - 1) != 0x1A) {
        feed.discarded(
            Discard.BAD_ROW,
            dat + ": ends within a sample; it is cut short, or belongs to another .cfg file");
      }
      return count == row.capacity();
    } catch (IOException e) {
      throw FileErrors.reading(dat, e);
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw FileErrors.reading(dat, e);
    }
  }
}
