package io.gridcert.core.text;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.FileErrors;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file or a pipe, in constant memory, however it was saved: UTF-8, UTF-16 or
 * Windows-1252, with or without a byte-order mark, and with LF, CRLF or CR. Every failure is an
 * {@link InputException} that names the file.
 *
 * <pre>{@code
 * try (TextFile file = TextFile.open(path)) {
 *   for (String line = file.nextLine(); line != null; line = file.nextLine()) { ... }
 * }
 * }</pre>
 */
public final class TextFile implements AutoCloseable {
  public static final int LONGEST_LINE_BYTES = 4 << 20;
  public static final long LARGEST_WHOLE_FILE_BYTES = 256L << 20;
  static final String NOT_TEXT =
      "this is not text: it holds a zero byte. Is the file damaged, or the wrong one?";
  private static final int FARTHEST_AHEAD_BYTES = 1 << 20;
  private static final byte DOS_END_OF_FILE = 0x1a;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private record ReadPosition(int position, long line, boolean afterReturn) {}

  private final Path path;
  private final InputStream raw;
  private final long mostBytes;
  private @Nullable InputStream in;
  private byte[] buffer = new byte[1 << 16];
  private long bytesRead;
  private int filled;
  private int position;
  private int lineStart;
  private int lineEnd;
  private long line;
  private boolean afterReturn;
  private @Nullable ReadPosition mark;

  private TextFile(Path path, InputStream raw, long mostBytes) {
    this.path = path;
    this.raw = raw;
    this.mostBytes = mostBytes;
  }

  /** Opens a file of any size; {@code -} is standard input. */
  public static TextFile open(Path path) {
    return path.toString().equals("-")
        ? new TextFile(Path.of("standard input"), System.in, Long.MAX_VALUE)
        : opened(path, Long.MAX_VALUE);
  }

  /** Opens a file whose content will be kept in memory, and refuses one that is too large. */
  public static TextFile open(Path path, long mostBytes) {
    FileSizeLimits.requireFits(path, mostBytes);
    return opened(path, mostBytes);
  }

  /** Content that is not in a file, with the name that messages give it. */
  public static TextFile of(String name, byte[] content) {
    return new TextFile(Path.of(name), new ByteArrayInputStream(content), Long.MAX_VALUE);
  }

  public static TextFile of(String name, String content) {
    return of(name, content.getBytes(StandardCharsets.UTF_8));
  }

  /** The whole text, with every line ended by {@code \n}. */
  public static String read(Path path) {
    return read(path, LARGEST_WHOLE_FILE_BYTES);
  }

  public static String read(Path path, long mostBytes) {
    try (TextFile file = open(path, mostBytes)) {
      var text = new StringBuilder();
      for (String line = file.nextLine(); line != null; line = file.nextLine()) {
        text.append(line).append('\n');
      }
      return text.toString();
    }
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String nextLine() {
    return advance() ? text() : null;
  }

  /** Moves to the next line without decoding it; false after the last. */
  public boolean advance() {
    if (mark != null && position - mark.position > FARTHEST_AHEAD_BYTES) {
      return false;
    }
    if (afterReturn && (position < filled || fill()) && buffer[position] == '\n') {
      position++;
    }
    afterReturn = false;
    int length = lengthOfLine();
    boolean ended = position + length < filled;
    lineStart = position;
    lineEnd = position + length;
    position = ended ? lineEnd + 1 : lineEnd;
    afterReturn = ended && buffer[lineEnd] == '\r';
    if (!ended && length > 0 && buffer[lineEnd - 1] == DOS_END_OF_FILE) {
      lineEnd--;
    }
    if (!ended && lineEnd == lineStart) {
      return false;
    }
    line++;
    skipByteOrderMark();
    return true;
  }

  /** The present line. One that holds a zero byte is refused, and the next can still be read. */
  public String text() {
    String text = decoded();
    if (text.indexOf(0) >= 0) {
      throw error(NOT_TEXT);
    }
    return text;
  }

  /** The present line, whatever it holds. */
  String decoded() {
    return EncodingDetector.decode(buffer, lineStart, lineEnd - lineStart);
  }

  /**
   * The present line undecoded, for a fast path: a view that lasts until the next move. Its ASCII
   * bytes are ASCII; for any others, use {@link #text}.
   */
  public ByteBuffer bytes() {
    return ByteBuffer.wrap(buffer, lineStart, lineEnd - lineStart);
  }

  /** The number of the present line, from 1. */
  public long line() {
    return line;
  }

  public String name() {
    return path.toString();
  }

  /** A fault in the present line: {@code file:line: message}. */
  public InputException error(String message) {
    return error(line, message);
  }

  /** A message that already has a place in this file keeps it. */
  public InputException error(long atLine, String message) {
    boolean placed = message.startsWith(path + ":");
    return new InputException(placed ? message : path + ":" + Math.max(1, atLine) + ": " + message);
  }

  /**
   * Remembers this place, so that a reader can look ahead. After 1 MB the file seems to end, until
   * {@link #rewind}.
   */
  public void mark() {
    mark = new ReadPosition(position, line, afterReturn);
  }

  /** Goes back to the mark, and forgets it. */
  public void rewind() {
    if (mark == null) {
      throw new IllegalStateException("no mark is set");
    }
    position = mark.position;
    line = mark.line;
    afterReturn = mark.afterReturn;
    mark = null;
  }

  @Override
  public void close() {
    try {
      raw.close();
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  private static TextFile opened(Path path, long mostBytes) {
    try {
      return new TextFile(path, Files.newInputStream(path), mostBytes);
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
  }

  private int lengthOfLine() {
    int length = 0;
    do {
      byte[] bytes = buffer;
      int end = filled;
      for (int i = pastPlainWords(position + length); i < end; i++) {
        if (bytes[i] == '\n' || bytes[i] == '\r') {
          return i - position;
        }
      }
      length = end - position;
    } while (fill());
    return length;
  }

  /** Skips eight bytes at a time while none is under 16, as line ends are. */
  private int pastPlainWords(int from) {
    int at = from;
    for (; at + Long.BYTES <= filled; at += Long.BYTES) {
      long word = (long) WORDS.get(buffer, at);
      if (((word - 0x1010101010101010L) & ~word & 0x8080808080808080L) != 0) {
        break;
      }
    }
    return at;
  }

  /** On any line, because files that were joined end to end have one each. */
  private void skipByteOrderMark() {
    while (lineEnd - lineStart >= 3
        && buffer[lineStart] == (byte) 0xef
        && buffer[lineStart + 1] == (byte) 0xbb
        && buffer[lineStart + 2] == (byte) 0xbf) {
      lineStart += 3;
    }
  }

  private boolean fill() {
    makeRoom();
    try {
      if (in == null) {
        in = EncodingDetector.narrowed(name(), raw);
      }
      int count = in.read(buffer, filled, buffer.length - filled);
      if (count < 0) {
        return false;
      }
      filled += count;
      bytesRead += count;
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    }
    if (bytesRead > mostBytes) {
      throw FileSizeLimits.tooLarge(path, mostBytes);
    }
    return true;
  }

  private void makeRoom() {
    int keep = mark == null ? position : mark.position;
    System.arraycopy(buffer, keep, buffer, 0, filled - keep);
    filled -= keep;
    position -= keep;
    if (mark != null) {
      mark = new ReadPosition(0, mark.line, mark.afterReturn);
    }
    if (filled == buffer.length) {
      if (filled >= LONGEST_LINE_BYTES) {
        throw error(
            line + 1,
            "the line is longer than the limit of %d MB; break it up, or check that this is the right file"
                .formatted(LONGEST_LINE_BYTES >> 20));
      }
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
  }
}
