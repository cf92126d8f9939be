package io.gridcert.ingest.c37118;

import java.nio.ByteBuffer;

/**
 * The envelope that all frames share.
 *
 * @param version 1 for the standard of 2005, 2 for that of 2011
 * @param fracsec the time-quality byte, then the fraction of a second in 24 bits
 * @param body what lies between the header and the check word; read it at absolute positions
 */
public record Frame(int type, int version, int idCode, long soc, int fracsec, ByteBuffer body) {
  public static final int DATA = 0;
  public static final int HEADER = 1;
  public static final int CFG1 = 2;
  public static final int CFG2 = 3;
  public static final int COMMAND = 4;
  public static final int CFG3 = 5;

  static final byte SYNC = (byte) 0xAA;
  static final int HEADER_BYTES = 14;
  static final int ENVELOPE_BYTES = HEADER_BYTES + 2;
  static final int MOST_BODY_BYTES = 0xFFFF - ENVELOPE_BYTES;

  static Frame parse(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return new Frame(
        (bytes[1] >> 4) & 7,
        bytes[1] & 0xF,
        in.getChar(4),
        Integer.toUnsignedLong(in.getInt(6)),
        in.getInt(10),
        in.slice(HEADER_BYTES, bytes.length - ENVELOPE_BYTES));
  }

  static Frame at(long timeMicros, int timeBase, int type, int version, int id, ByteBuffer body) {
    int fraction = (int) ((timeMicros % 1_000_000 * timeBase + 500_000) / 1_000_000);
    return new Frame(
        type, version, id, timeMicros / 1_000_000 + fraction / timeBase, fraction % timeBase, body);
  }

  /** The frame as it goes on the wire. */
  public byte[] bytes() {
    if (body.limit() > MOST_BODY_BYTES) {
      throw new IllegalArgumentException("a frame cannot hold " + body.limit() + " bytes");
    }
    ByteBuffer out = ByteBuffer.allocate(body.limit() + ENVELOPE_BYTES);
    out.put(SYNC).put((byte) (type << 4 | version)).putChar((char) out.capacity());
    out.putChar((char) idCode).putInt((int) soc).putInt(fracsec).put(body.duplicate().rewind());
    return out.putChar((char) CrcCcitt.of(out.array(), 0, out.position())).array();
  }
}
