package io.gridcert.ingest.iec104;

import io.gridcert.core.failure.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Cuts a byte stream into frames. They have no check sum, so nothing after a fault can be trusted:
 * it throws an InputException, and the connection must start again.
 */
public final class ApduFramer {
  static final byte START = 0x68;

  private static final int CONTROL_BYTES = 4;
  private static final int LONGEST = 253;

  private final Consumer<Apdu> frames;
  private final byte[] frame = new byte[2 + LONGEST];
  private int filled;
  private long position;

  public ApduFramer(Consumer<Apdu> frames) {
    this.frames = frames;
  }

  /** Whether these first bytes of a file look like this protocol. */
  public static boolean recognises(byte[] start) {
    if (start.length < 2 + CONTROL_BYTES || start[0] != START) {
      return false;
    }
    int next = 2 + (start[1] & 0xFF);
    return next == start.length || (next < start.length && start[next] == START);
  }

  public void accept(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      frame[filled++] = bytes.get();
      int length = frame[1] & 0xFF;
      if (frame[0] != START) {
        throw fault("does not start with 0x68");
      }
      if (filled > 1 && (length < CONTROL_BYTES || length > LONGEST)) {
        throw fault("has a length of " + length);
      }
      if (filled > 1 && filled == length + 2) {
        Apdu apdu = parse(ByteBuffer.wrap(Arrays.copyOfRange(frame, 2, filled)));
        position += filled;
        filled = 0;
        frames.accept(apdu);
      }
    }
  }

  /** The end of a file. */
  public void end() {
    if (filled > 0) {
      throw fault("is cut short");
    }
  }

  private Apdu parse(ByteBuffer in) {
    int first = in.order(ByteOrder.LITTLE_ENDIAN).getChar();
    int acknowledged = in.getChar() >> 1;
    if ((first & 1) == 0) {
      return new Apdu.Information(first >> 1, acknowledged, in.slice());
    }
    if (in.hasRemaining()) {
      throw fault("is a control frame with data");
    }
    if (first == 1) {
      return new Apdu.Supervisory(acknowledged);
    }
    return Arrays.stream(Apdu.Control.values())
        .filter(control -> control.code == first)
        .findFirst()
        .orElseThrow(() -> fault("has an unknown control field"));
  }

  private InputException fault(String what) {
    return new InputException("the IEC 104 frame at byte " + position + " " + what);
  }
}
