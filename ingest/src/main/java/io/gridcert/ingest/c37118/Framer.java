package io.gridcert.ingest.c37118;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Cuts a byte stream into frames whose CRC is right.
 *
 * <p>Garbage may look like the start of a long frame, and waiting for its end would hold back half
 * a minute of good ones. So every plausible start is a candidate, and the first to end with the
 * right CRC wins.
 */
public final class Framer {
  private static final int PREFIX_BYTES = 4;
  private static final int MOST_CANDIDATES = 32;

  /** Positions count from the start of the stream. */
  private record CandidateFrame(long start, long end) {}

  private final Consumer<Frame> frames;
  private final LongConsumer skipped;
  private final TreeSet<CandidateFrame> candidates =
      new TreeSet<>(
          Comparator.comparingLong(CandidateFrame::end).thenComparingLong(CandidateFrame::start));
  private byte[] buffer = new byte[256];
  private long bufferStart;
  private long received;
  private long scanned;
  private long accounted;

  /** {@code skipped} hears the length of each stretch that is no frame. */
  public Framer(Consumer<Frame> frames, LongConsumer skipped) {
    this.frames = frames;
    this.skipped = skipped;
  }

  public void accept(ByteBuffer bytes) {
    append(bytes);
    while (true) {
      if (!candidates.isEmpty() && candidates.first().end() < scanned + PREFIX_BYTES) {
        CandidateFrame next = candidates.first();
        candidates.remove(next);
        take(next);
      } else if (scanned + PREFIX_BYTES <= received) {
        scan();
      } else {
        return;
      }
    }
  }

  /** The end of a file: what is left is no frame. */
  public void end() {
    skipTo(received);
    candidates.clear();
    scanned = received;
  }

  private void scan() {
    int at = index(scanned);
    long start = scanned++;
    if (buffer[at] != Frame.SYNC) {
      return;
    }
    int type = (buffer[at + 1] & 0xFF) >> 4;
    int version = buffer[at + 1] & 0xF;
    int size = (buffer[at + 2] & 0xFF) << 8 | (buffer[at + 3] & 0xFF);
    if (type > Frame.CFG3 || version < 1 || version > 2 || size < Frame.ENVELOPE_BYTES) {
      return;
    }
    CandidateFrame candidate = new CandidateFrame(start, start + size);
    if (start == accounted && candidate.end() <= received) {
      take(candidate);
    } else if (candidates.add(candidate) && candidates.size() > MOST_CANDIDATES) {
      candidates.pollLast();
    }
  }

  private void take(CandidateFrame candidate) {
    int from = index(candidate.start());
    int to = index(candidate.end());
    if (CrcCcitt.of(buffer, from, to) == 0) {
      skipTo(candidate.start());
      candidates.clear();
      scanned = candidate.end();
      accounted = candidate.end();
      frames.accept(Frame.parse(Arrays.copyOfRange(buffer, from, to)));
    }
  }

  private void skipTo(long position) {
    if (position > accounted) {
      skipped.accept(position - accounted);
      accounted = position;
    }
  }

  private void append(ByteBuffer bytes) {
    int count = bytes.remaining();
    if (index(received) + count > buffer.length) {
      long keepFrom = candidates.stream().mapToLong(CandidateFrame::start).min().orElse(scanned);
      int kept = (int) (received - keepFrom);
      byte[] target = 2 * (kept + count) > buffer.length ? new byte[2 * (kept + count)] : buffer;
      System.arraycopy(buffer, index(keepFrom), target, 0, kept);
      buffer = target;
      bufferStart = keepFrom;
    }
    bytes.get(buffer, index(received), count);
    received += count;
  }

  private int index(long position) {
    return (int) (position - bufferStart);
  }
}
