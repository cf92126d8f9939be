package io.gridcert.stream.wire;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.MessageCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.types.StringValue;

/** The binary forms that several serializers use. Savepoints hold them, so they cannot change. */
final class BinaryForms {
  private static final int DEVICE_SIDE = 1;
  private static final int SUSPECT = 1 << 1;
  private static final int BAD = 1 << 2;
  private static final int STEADY = 1 << 3;
  private static final int IN_SERVICE = 1 << 4;
  private static final int CONTROLLER_ON = 1 << 5;
  private static final int CONTROLLER_OFF = 1 << 6;
  private static final int HAS_ANGLE = 1 << 7;
  private static final int HAS_ERROR = 1 << 8;
  private static final int HAS_SOURCE = 1 << 9;

  private BinaryForms() {}

  static void writeEstimate(Estimate estimate, DataOutput out) throws IOException {
    int flags = flags(estimate);
    out.writeShort(flags);
    StringValue.writeString(estimate.device(), out);
    out.writeLong(estimate.timeMs());
    out.writeDouble(estimate.point().v());
    out.writeDouble(estimate.point().pMw());
    out.writeDouble(estimate.point().qMvar());
    if (estimate.angleDeg() != null) {
      out.writeDouble(estimate.angleDeg());
    }
    if (has(flags, HAS_SOURCE)) {
      StringValue.writeString(estimate.source(), out);
    }
    if (has(flags, HAS_ERROR)) {
      out.writeDouble(estimate.error().v());
      out.writeDouble(estimate.error().pMw());
      out.writeDouble(estimate.error().qMvar());
      out.writeDouble(estimate.error().angleDeg());
    }
  }

  static Estimate readEstimate(DataInput in) throws IOException {
    int flags = in.readUnsignedShort();
    return new Estimate(
        StringValue.readString(in),
        in.readLong(),
        new OperatingPoint(in.readDouble(), in.readDouble(), in.readDouble()),
        has(flags, HAS_ANGLE) ? Double.valueOf(in.readDouble()) : null,
        has(flags, DEVICE_SIDE) ? Estimate.Side.DEVICE : Estimate.Side.TERMINAL,
        quality(flags),
        has(flags, STEADY),
        has(flags, IN_SERVICE),
        has(flags, CONTROLLER_ON | CONTROLLER_OFF)
            ? Boolean.valueOf(has(flags, CONTROLLER_ON))
            : null,
        has(flags, HAS_SOURCE) ? StringValue.readString(in) : "",
        has(flags, HAS_ERROR)
            ? new Uncertainty(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble())
            : Uncertainty.NONE);
  }

  static void writeMessage(Message message, DataOutput out) throws IOException {
    writeBytes(MessageCodec.encode(message), out);
  }

  static <T extends Message> T readMessage(DataInput in, Class<T> type) throws IOException {
    return MessageCodec.decode(readBytes(in), type);
  }

  /** Refuses state that a later release has saved. */
  static int readVersion(DataInput in, int newest) throws IOException {
    int version = in.readUnsignedByte();
    if (version < 1 || version > newest) {
      throw new IOException(
          "the saved state has format version %s, and this gridcert reads up to %s; upgrade gridcert"
              .formatted(version, newest));
    }
    return version;
  }

  static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static byte[] readBytes(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  private static int flags(Estimate estimate) {
    Boolean controller = estimate.controllerInService();
    return (estimate.side() == Estimate.Side.DEVICE ? DEVICE_SIDE : 0)
        | (estimate.quality() == Estimate.Quality.SUSPECT ? SUSPECT : 0)
        | (estimate.quality() == Estimate.Quality.BAD ? BAD : 0)
        | (estimate.steady() ? STEADY : 0)
        | (estimate.inService() ? IN_SERVICE : 0)
        | (controller != null && controller ? CONTROLLER_ON : 0)
        | (controller != null && !controller ? CONTROLLER_OFF : 0)
        | (estimate.angleDeg() != null ? HAS_ANGLE : 0)
        | (estimate.error().equals(Uncertainty.NONE) ? 0 : HAS_ERROR)
        | (estimate.source().isEmpty() ? 0 : HAS_SOURCE);
  }

  private static Estimate.Quality quality(int flags) {
    if (has(flags, BAD)) {
      return Estimate.Quality.BAD;
    }
    return has(flags, SUSPECT) ? Estimate.Quality.SUSPECT : Estimate.Quality.GOOD;
  }

  private static boolean has(int flags, int any) {
    return (flags & any) != 0;
  }
}
