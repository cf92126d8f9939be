package io.gridcert.ingest.iec104;

import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of value that are read, each with its types: with no tag, a CP24Time2a and a
 * CP56Time2a.
 */
enum InformationElementType {
  SINGLE_POINT(1, 2, 30),
  DOUBLE_POINT(3, 4, 31),
  NORMALISED(9, 10, 34),
  SCALED(11, 12, 35),
  FLOAT(13, 14, 36),
  NORMALISED_WITHOUT_QUALITY(21, -1, -1);

  private static final double FULL_SCALE = 32768;
  private static final int SWITCH_FLAGS = 0xF0;
  private static final double[] DOUBLE_POSITIONS = {Double.NaN, 0, 1, Double.NaN};

  private final int plainType;
  private final int shortTaggedType;
  private final int taggedType;

  InformationElementType(int plainType, int shortTaggedType, int taggedType) {
    this.shortTaggedType = shortTaggedType;
    this.plainType = plainType;
    this.taggedType = taggedType;
  }

  static Optional<InformationElementType> of(int type) {
    return Arrays.stream(values())
        .filter(
            element ->
                element.plainType == type
                    || element.shortTaggedType == type
                    || element.taggedType == type)
        .findFirst();
  }

  Point read(int type, int address, ByteBuffer in) {
    boolean isSwitch = this == SINGLE_POINT || this == DOUBLE_POINT;
    int status = isSwitch ? in.get() : 0;
    double value =
        switch (this) {
          case SINGLE_POINT -> status & 1;
          case DOUBLE_POINT -> DOUBLE_POSITIONS[status & 3];
          case NORMALISED, NORMALISED_WITHOUT_QUALITY -> in.getShort() / FULL_SCALE;
          case SCALED -> in.getShort();
          case FLOAT -> in.getFloat();
        };
    boolean hasOwnFlags = !isSwitch && this != NORMALISED_WITHOUT_QUALITY;
    int flags = hasOwnFlags ? in.get() & 0xFF : status & SWITCH_FLAGS;
    if (type == taggedType) {
      int start = in.position();
      LocalDateTime time = time(in);
      return new Point(address, isSwitch, value, flags, time, (in.get(start + 3) & 0x80) != 0);
    }
    if (type == shortTaggedType) {
      // Gateways from IEC 101 pass these on. The tag has no hour, so it cannot date the event.
      in.get(new byte[3]);
    }
    return new Point(address, isSwitch, value, flags, null);
  }

  private static @Nullable LocalDateTime time(ByteBuffer in) {
    int ms = in.getChar();
    int minute = in.get();
    int hour = in.get() & 0x1F;
    int day = in.get() & 0x1F;
    int month = in.get() & 0x0F;
    int year = 2000 + (in.get() & 0x7F);
    if ((minute & 0x80) != 0) {
      return null;
    }
    try {
      return LocalDateTime.of(
          year, month, day, hour, minute & 0x3F, ms / 1000, ms % 1000 * 1_000_000);
    } catch (DateTimeException e) {
      return null;
    }
  }
}
