package io.gridcert.ingest.c37118;

/** CRC-CCITT: x¹⁶ + x¹² + x⁵ + 1, starting from 0xFFFF, with no final mask. */
final class CrcCcitt {
  private static final char[] TABLE = new char[256];

  static {
    for (int i = 0; i < TABLE.length; i++) {
      int crc = i << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021;
      }
      TABLE[i] = (char) crc;
    }
  }

  private CrcCcitt() {}

  /** Over a whole frame, its own check word included, the result is zero. */
  static int of(byte[] bytes, int from, int to) {
    int crc = 0xFFFF;
    for (int i = from; i < to; i++) {
      crc = ((crc << 8) & 0xFFFF) ^ TABLE[(crc >> 8) ^ (bytes[i] & 0xFF)];
    }
    return crc;
  }
}
