package io.gridcert.ingest.iec104;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** One frame. Sequence numbers have 15 bits, and wrap. */
public sealed interface Apdu {
  int SEQUENCE_MASK = 0x7FFF;

  /** An I-frame, which carries an ASDU. */
  record Information(int sequence, int acknowledged, ByteBuffer asdu) implements Apdu {}

  /** An S-frame. */
  record Supervisory(int acknowledged) implements Apdu {
    public byte[] bytes() {
      return frame(1, acknowledged << 1, 0).array();
    }
  }

  /** A U-frame. */
  enum Control implements Apdu {
    STARTDT_ACT(0x07),
    STARTDT_CON(0x0B),
    STOPDT_ACT(0x13),
    STOPDT_CON(0x23),
    TESTFR_ACT(0x43),
    TESTFR_CON(0x83);

    final int code;

    Control(int code) {
      this.code = code;
    }

    public byte[] bytes() {
      return frame(code, 0, 0).array();
    }
  }

  /**
   * A station interrogation. No other ASDU can be written, so the client can send no control
   * command.
   */
  static byte[] interrogation(int sequence, int acknowledged, int commonAddress) {
    byte stationQualifier = 20;
    return frame(sequence << 1, acknowledged << 1, 10)
        .put((byte) Asdu.INTERROGATION)
        .put((byte) 1)
        .putShort((short) Asdu.ACTIVATION)
        .putChar((char) commonAddress)
        .put(new byte[3])
        .put(stationQualifier)
        .array();
  }

  private static ByteBuffer frame(int firstWord, int secondWord, int asduBytes) {
    return ByteBuffer.allocate(6 + asduBytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(ApduFramer.START)
        .put((byte) (4 + asduBytes))
        .putChar((char) firstWord)
        .putChar((char) secondWord);
  }
}
