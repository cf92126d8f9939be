package io.gridcert.ingest.iec104;

import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The kinds of value that are read, each with its type without and with a CP56Time2a tag. */
enum InformationElementType {
  SINGLE_POINT(1, 30),
  DOUBLE_POINT(3, 31),
  NORMALISED(9, 34),
  SCALED(11, 35),
  FLOAT(13, 36),
  NORMALISED_WITHOUT_QUALITY(21, -1);

  private static final double FULL_SCALE = 32768;
  private static final int SWITCH_FLAGS = 0xF0;
  private static final double[] DOUBLE_POSITIONS = {Double.NaN, 0, 1, Double.NaN};

  private final int plainType;
  private final int taggedType;

  InformationElementType(int plainType, int taggedType) {
    this.plainType = plainType;
    this.taggedType = taggedType;
  }

  static Optional<InformationElementType> of(int type) {
    return Arrays.stream(values())
        .filter(element -> element.plainType == type || element.taggedType == type)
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
    return new Point(address, isSwitch, value, flags, type == taggedType ? time(in) : null);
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
