package io.gridcert.ingest.c37118;

import io.gridcert.ingest.c37118.Station.AnalogChannel;
import io.gridcert.ingest.c37118.Station.PhasorChannel;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Writes configuration frames. */
public final class ConfigurationWriter {
  static final int LAST_FRAGMENT = 0xFFFF;

  private static final int POSITIVE_SEQUENCE = 0x100;

  private final ByteBuf out = Unpooled.buffer();
  private final boolean cfg3;

  private ConfigurationWriter(boolean cfg3) {
    this.cfg3 = cfg3;
  }

  /**
   * Encodes a {@link Frame#CFG1}, {@link Frame#CFG2} or {@link Frame#CFG3}. Only the last can be
   * longer than one frame.
   */
  public static byte[] encode(Configuration configuration, int type, long epochSeconds) {
    ByteBuffer body = new ConfigurationWriter(type == Frame.CFG3).body(configuration);
    if (type != Frame.CFG3) {
      return new Frame(type, 2, configuration.idCode(), epochSeconds, 0, body).bytes();
    }
    var frames = new ByteArrayOutputStream();
    for (int number = 1; body.hasRemaining(); number++) {
      byte[] part = new byte[Math.min(body.remaining(), Frame.MOST_BODY_BYTES - 2)];
      body.get(part);
      int lastIndex = number == 1 ? 0 : LAST_FRAGMENT;
      ByteBuffer fragment = ByteBuffer.allocate(part.length + 2);
      fragment.putChar((char) (body.hasRemaining() ? number : lastIndex)).put(part);
      frames.writeBytes(
          new Frame(type, 2, configuration.idCode(), epochSeconds, 0, fragment).bytes());
    }
    return frames.toByteArray();
  }

  private ByteBuffer body(Configuration configuration) {
    out.writeInt(configuration.timeBase()).writeShort(configuration.stations().size());
    configuration.stations().forEach(this::station);
    return out.writeShort(configuration.dataRate()).nioBuffer();
  }

  private void station(Station station) {
    name(station.name());
    out.writeShort(station.idCode()).writeZero(cfg3 ? ConfigurationFrameReader.GLOBAL_ID_BYTES : 0);
    out.writeShort(station.format().word()).writeShort(station.phasors().size());
    out.writeShort(station.analogs().size()).writeShort(station.digitals().size());
    station.phasors().forEach(phasor -> name(phasor.name()));
    station.analogs().forEach(analog -> name(analog.name()));
    station.digitals().forEach(word -> word.names().forEach(this::name));
    station.phasors().forEach(this::phasor);
    station.analogs().forEach(this::analog);
    station.digitals().forEach(word -> out.writeInt(word.validMask()));
    if (cfg3) {
      // An infinite latitude, longitude and elevation mean "unspecified".
      for (int i = 0; i < 3; i++) {
        out.writeFloat(Float.POSITIVE_INFINITY);
      }
      out.writeByte('M').writeInt(0).writeInt(0);
    }
    out.writeShort(station.nominalHz() == 50 ? 1 : 0).writeShort(station.changeCount());
  }

  private void phasor(PhasorChannel phasor) {
    if (cfg3) {
      out.writeInt((phasor.current() ? 0x800 : 0) | POSITIVE_SEQUENCE);
      out.writeFloat((float) phasor.scale()).writeFloat((float) phasor.offsetRadians());
    } else {
      out.writeByte(phasor.current() ? 1 : 0);
      out.writeMedium((int) Math.round(phasor.scale() / ConfigurationFrameReader.UNITS_PER_COUNT));
    }
  }

  private void analog(AnalogChannel analog) {
    if (cfg3) {
      out.writeFloat((float) analog.scale()).writeFloat((float) analog.offset());
    } else {
      out.writeInt(1);
    }
  }

  private void name(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    if (bytes.length > (cfg3 ? 0xFF : ConfigurationFrameReader.NAME_BYTES)) {
      throw new IllegalArgumentException("the name '" + name + "' is too long for this frame");
    }
    if (cfg3) {
      out.writeByte(bytes.length).writeBytes(bytes);
    } else {
      out.writeBytes(bytes);
      out.writeCharSequence(
          " ".repeat(ConfigurationFrameReader.NAME_BYTES - bytes.length),
          StandardCharsets.US_ASCII);
    }
  }
}
