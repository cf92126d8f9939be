package io.gridcert.core.text;

import io.gridcert.core.failure.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;

/** Finds out how a text is encoded. */
final class EncodingDetector {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int SNIFFED_BYTES = 512;
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "504b0304", "a workbook or a zip archive; save the sheet as CSV, or unpack it",
          "d0cf11e0", "an Office document; save the sheet as CSV",
          "1f8b", "compressed with gzip; unpack it first",
          "255044462d", "a PDF document; export the data as text");

  private EncodingDetector() {}

  /** The same text in an encoding that keeps ASCII as it is: UTF-16 and UTF-32 become UTF-8. */
  static InputStream narrowed(String name, InputStream raw) throws IOException {
    var in = new PushbackInputStream(raw, SNIFFED_BYTES);
    byte[] head = head(in);
    in.unread(head);
    String hex = HexFormat.of().formatHex(head);
    NOT_TEXT.forEach(
        (magic, kind) -> {
          if (hex.startsWith(magic)) {
            throw new InputException(name + ": this is not a text file: it is " + kind);
          }
        });
    if (hex.startsWith("fffe0000") || hex.startsWith("0000feff")) {
      return new Utf8Transcoder(new InputStreamReader(in, Charset.forName("UTF-32")));
    }
    if (hex.startsWith("fffe") || (!hex.startsWith("feff") && mostlyZero(head, 1))) {
      return new Utf8Transcoder(new InputStreamReader(in, StandardCharsets.UTF_16LE));
    }
    if (hex.startsWith("feff") || mostlyZero(head, 0)) {
      return new Utf8Transcoder(new InputStreamReader(in, StandardCharsets.UTF_16BE));
    }
    return in;
  }

  /**
   * One line. Accented Windows-1252 text is almost never valid UTF-8, so the greater count decides:
   * that of UTF-8 letters, or that of bytes that are none.
   */
  static String decode(byte[] bytes, int start, int length) {
    String text = new String(bytes, start, length, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, start, length);
    CharBuffer out = CharBuffer.allocate(length);
    int strays = 0;
    for (; decoder.decode(in, out, true).isError(); strays++) {
      out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
    }
    String mixed = out.flip().toString();
    long letters = mixed.codePoints().filter(c -> c > 0x7f).count() - strays;
    return letters > strays ? mixed : new String(bytes, start, length, WINDOWS_1252);
  }

  /** Waits for no more than four bytes, so that a slow pipe's first line is not held back. */
  private static byte[] head(InputStream in) throws IOException {
    byte[] head = new byte[SNIFFED_BYTES];
    int count = 0;
    for (int read = 0; read >= 0 && count < 4; count += Math.max(0, read)) {
      read = in.read(head, count, head.length - count);
    }
    return Arrays.copyOf(head, count);
  }

  /** Latin text in UTF-16 has a zero in every other byte, and in few of the rest. */
  private static boolean mostlyZero(byte[] head, int parity) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    return 4 * zeros[parity] > head.length && 8 * zeros[1 - parity] < zeros[parity];
  }

  private static final class Utf8Transcoder extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[8192];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Utf8Transcoder(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read() throws IOException {
      return fill() ? pending.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, pending.remaining());
      pending.get(into, offset, count);
      return count;
    }

    /** A decoder hands over whole surrogate pairs, so each piece can be encoded alone. */
    private boolean fill() throws IOException {
      while (!pending.hasRemaining()) {
        int count = reader.read(chars);
        if (count < 0) {
          return false;
        }
        pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
      }
      return true;
    }
  }
}
