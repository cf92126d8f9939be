package io.gridcert.ingest.iec104;

import io.gridcert.core.failure.InputException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * One message of an outstation.
 *
 * @param test whether it was sent under test conditions
 * @param points empty for a type that holds no measured value and no switch
 */
public record Asdu(
    int type, int cause, boolean negative, boolean test, int commonAddress, List<Point> points) {
  public static final int END_OF_INITIALISATION = 70;
  public static final int INTERROGATION = 100;

  public static final int TERMINATION = 10;
  public static final int UNKNOWN_COMMON_ADDRESS = 46;
  static final int ACTIVATION = 6;

  /** Throws an InputException if the length does not fit the type. */
  public static Asdu parse(ByteBuffer bytes) {
    ByteBuffer in = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    try {
      int type = in.get() & 0xFF;
      int structure = in.get();
      int cause = in.getChar();
      int commonAddress = in.getChar();
      List<Point> points =
          InformationElementType.of(type)
              .map(element -> points(element, type, structure, in))
              .orElse(List.of());
      return new Asdu(
          type, cause & 0x3F, (cause & 0x40) != 0, (cause & 0x80) != 0, commonAddress, points);
    } catch (BufferUnderflowException e) {
      throw new InputException("an ASDU is shorter than its type and count need", e);
    }
  }

  /** Whether its values are the present ones, whenever they last changed: not events. */
  boolean isSnapshot() {
    boolean cyclicOrRequested = cause == 1 || cause == 2 || cause == 5;
    boolean interrogated = cause >= 20 && cause <= 36;
    return cyclicOrRequested || interrogated;
  }

  /** With SQ = 1 only the first object has an address, and the rest follow it. */
  private static List<Point> points(
      InformationElementType element, int type, int structure, ByteBuffer in) {
    boolean sequence = (structure & 0x80) != 0;
    List<Point> points = new ArrayList<>();
    int address = 0;
    for (int i = 0; i < (structure & 0x7F); i++) {
      address = sequence && i > 0 ? address + 1 : in.getChar() | (in.get() & 0xFF) << 16;
      points.add(element.read(type, address, in));
    }
    if (in.hasRemaining()) {
      throw new InputException("an ASDU of type " + type + " is longer than its count needs");
    }
    return points;
  }
}
