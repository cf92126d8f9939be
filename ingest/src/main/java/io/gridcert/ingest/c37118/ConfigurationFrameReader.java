package io.gridcert.ingest.c37118;

import io.gridcert.core.failure.InputException;
import io.gridcert.ingest.c37118.Station.AnalogChannel;
import io.gridcert.ingest.c37118.Station.DigitalWord;
import io.gridcert.ingest.c37118.Station.PhasorChannel;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads the body of a CFG-1, CFG-2 or CFG-3. Lists grow only as their bytes are read. */
final class ConfigurationFrameReader {
  static final int NAME_BYTES = 16;
  static final int GLOBAL_ID_BYTES = 16;
  static final double UNITS_PER_COUNT = 1e-5;

  /** Latitude, longitude, elevation, service class, window and group delay. */
  private static final int SITE_BYTES = 21;

  private final ByteBuffer in;
  private final boolean cfg3;

  private ConfigurationFrameReader(ByteBuffer in, boolean cfg3) {
    this.in = in;
    this.cfg3 = cfg3;
  }

  /** The body of a CFG-3 comes with its fragments joined, and without their indices. */
  static Configuration read(int idCode, ByteBuffer body, boolean cfg3) {
    try {
      return new ConfigurationFrameReader(body.duplicate(), cfg3).configuration(idCode);
    } catch (BufferUnderflowException e) {
      throw new InputException("a configuration frame is shorter than its channel counts need", e);
    }
  }

  private Configuration configuration(int idCode) {
    int timeBase = in.getInt() & 0xFFFFFF;
    if (timeBase == 0) {
      throw new InputException("a configuration frame has a TIME_BASE of 0");
    }
    List<Station> stations = new ArrayList<>();
    for (int left = in.getChar(); left > 0; left--) {
      stations.add(station());
    }
    var configuration = new Configuration(idCode, timeBase, List.copyOf(stations), in.getShort());
    if (in.hasRemaining()) {
      throw new InputException("a configuration frame is longer than its channel counts need");
    }
    if (configuration.dataBytes() > Frame.MOST_BODY_BYTES) {
      throw new InputException("a configuration has more channels than a data frame can hold");
    }
    return configuration;
  }

  private Station station() {
    String name = name();
    int idCode = in.getChar();
    bytes(cfg3 ? GLOBAL_ID_BYTES : 0);
    Format format = Format.of(in.getChar());
    int phasorCount = in.getChar();
    int analogCount = in.getChar();
    int wordCount = in.getChar();
    List<String> phasorNames = names(phasorCount);
    List<String> analogNames = names(analogCount);
    List<String> bitNames = names(wordCount * DigitalWord.BITS);
    List<PhasorChannel> phasors = new ArrayList<>();
    phasorNames.forEach(channel -> phasors.add(phasor(channel, format)));
    List<AnalogChannel> analogs = new ArrayList<>();
    analogNames.forEach(channel -> analogs.add(analog(channel)));
    List<DigitalWord> words = new ArrayList<>();
    for (int bit = 0; bit < bitNames.size(); bit += DigitalWord.BITS) {
      words.add(
          new DigitalWord(bitNames.subList(bit, bit + DigitalWord.BITS), in.getInt() & 0xFFFF));
    }
    bytes(cfg3 ? SITE_BYTES : 0);
    int nominalHz = (in.getChar() & 1) == 0 ? 60 : 50;
    return new Station(name, idCode, format, phasors, analogs, words, nominalHz, in.getChar());
  }

  private PhasorChannel phasor(String name, Format format) {
    int word = in.getInt();
    if (cfg3) {
      return new PhasorChannel(name, (word & 0x800) != 0, in.getFloat(), in.getFloat());
    }
    double scale = format.floatPhasors() ? 1 : (word & 0xFFFFFF) * UNITS_PER_COUNT;
    return new PhasorChannel(name, word >>> 24 != 0, scale, 0);
  }

  private AnalogChannel analog(String name) {
    if (cfg3) {
      return new AnalogChannel(name, in.getFloat(), in.getFloat());
    }
    // The standard leaves the meaning of ANUNIT to the user, whose mapping has the scale.
    in.getInt();
    return new AnalogChannel(name, 1, 0);
  }

  private List<String> names(int count) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      names.add(name());
    }
    return names;
  }

  private String name() {
    byte[] field = bytes(cfg3 ? in.get() & 0xFF : NAME_BYTES);
    int length = 0;
    while (length < field.length && field[length] != 0) {
      length++;
    }
    return new String(field, 0, length, charset(field, length)).strip();
  }

  /** Older PMUs write Latin-1. A full field of UTF-8 may end within a letter. */
  private static Charset charset(byte[] field, int length) {
    ByteBuffer name = ByteBuffer.wrap(field, 0, length);
    CharBuffer letters = CharBuffer.allocate(length);
    boolean broken = StandardCharsets.UTF_8.newDecoder().decode(name, letters, false).isError();
    boolean hasWideLetter = letters.position() < name.position();
    return broken || (name.hasRemaining() && !hasWideLetter)
        ? Charset.forName("windows-1252")
        : StandardCharsets.UTF_8;
  }

  private byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    in.get(bytes);
    return bytes;
  }
}
