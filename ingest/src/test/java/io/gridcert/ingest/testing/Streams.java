package io.gridcert.ingest.testing;

import io.gridcert.ingest.c37118.Configuration;
import io.gridcert.ingest.c37118.ConfigurationWriter;
import io.gridcert.ingest.c37118.DataWriter;
import io.gridcert.ingest.c37118.Format;
import io.gridcert.ingest.c37118.Frame;
import io.gridcert.ingest.c37118.Station;
import io.gridcert.ingest.signal.Phasor;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A small C37.118 stream: 100 kV and 1 kA a phase at 30 frames a second, so 300 MVA. */
public final class Streams {
  public static final long START_MICROS = 1_800_000_000_000_000L;
  public static final String DEVICE = "baseKv: 173.205081, ratingMva: 400, voltage: V, current: I";
  public static final Phasor VOLTS = Phasor.polar(100_000, Math.toRadians(20));
  public static final Configuration FLOATS = configuration(0xF, "V", "I");

  private Streams() {}

  public static Configuration configuration(int format, String first, String second) {
    boolean floats = Format.of(format).floatPhasors();
    var station =
        new Station(
            "A",
            11,
            Format.of(format),
            List.of(
                new Station.PhasorChannel(first, first.equals("I"), floats ? 1 : 5, 0),
                new Station.PhasorChannel(second, second.equals("I"), floats ? 1 : 0.125, 0)),
            List.of(new Station.AnalogChannel("T", 1, 0)),
            List.of(
                new Station.DigitalWord(IntStream.range(0, 16).mapToObj(i -> "B" + i).toList(), 7)),
            60,
            0);
    return new Configuration(7, 1_000_000, List.of(station), 30);
  }

  public static long micros(int frame) {
    return START_MICROS + frame * 1_000_000L / 30;
  }

  /** The current differs a little from frame to frame, as that of a live PMU does. */
  public static Phasor amperes(int frame) {
    return Phasor.polar(1000 + frame % 2 * 0.01, Math.toRadians(20));
  }

  public static Frame frame(Configuration layout, long micros, int stat, int bits, Phasor... two) {
    var block = new DataWriter.Block(stat, List.of(two), 59.9, List.of(-21.0), List.of(bits));
    return DataWriter.frame(layout, micros, List.of(block));
  }

  public static Frame frame(int number, int stat) {
    return frame(FLOATS, micros(number), stat, 1, VOLTS, amperes(number));
  }

  public static byte[] cfg2(Configuration configuration) {
    return ConfigurationWriter.encode(configuration, Frame.CFG2, START_MICROS / 1_000_000);
  }

  public static byte[] frames(int from, int to, IntFunction<Frame> frames) {
    return join(
        IntStream.range(from, to).mapToObj(frames).map(Frame::bytes).toArray(byte[][]::new));
  }

  public static byte[] join(byte[]... parts) {
    var all = new ByteArrayOutputStream();
    List.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  /** Hands the bytes over in pieces of random length. */
  public static void cut(byte[] bytes, int longest, Consumer<ByteBuffer> decoder) {
    var random = new Random(longest);
    int at = 0;
    while (at < bytes.length) {
      int length = Math.min(bytes.length - at, 1 + random.nextInt(longest));
      decoder.accept(ByteBuffer.wrap(bytes, at, length));
      at += length;
    }
  }
}
