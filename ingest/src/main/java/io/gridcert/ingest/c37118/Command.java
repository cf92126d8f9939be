package io.gridcert.ingest.c37118;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** What a client may ask of a PMU. */
public enum Command {
  DATA_OFF(1, 1),
  DATA_ON(2, 1),
  SEND_CFG1(4, 1),
  SEND_CFG2(5, 1),
  SEND_CFG3(6, 2);

  private final int code;
  private final int sinceVersion;

  Command(int code, int sinceVersion) {
    this.code = code;
    this.sinceVersion = sinceVersion;
  }

  public static Optional<Command> in(Frame frame) {
    if (frame.type() != Frame.COMMAND || frame.body().limit() < 2) {
      return Optional.empty();
    }
    return Arrays.stream(values()).filter(c -> c.code == frame.body().getChar(0)).findFirst();
  }

  public byte[] encode(int idCode, long epochSeconds) {
    ByteBuffer body = ByteBuffer.allocate(2).putChar((char) code);
    return new Frame(Frame.COMMAND, sinceVersion, idCode, epochSeconds, 0, body).bytes();
  }
}
