package io.gridcert.app.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.testing.TestFiles;
import io.gridcert.ingest.c37118.Command;
import io.gridcert.ingest.c37118.Configuration;
import io.gridcert.ingest.c37118.ConfigurationWriter;
import io.gridcert.ingest.c37118.DataWriter;
import io.gridcert.ingest.c37118.Format;
import io.gridcert.ingest.c37118.Frame;
import io.gridcert.ingest.c37118.Station;
import io.gridcert.ingest.signal.Phasor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wireshark's dissector reads what the C37.118 encoder writes. */
class WiresharkIT {
  private static final int FORMATS = 16;
  private static final long SECOND = 1_772_366_400L;
  private static final int RAW_IPV4_LINK = 228;

  /** Rounded to the integer formats' counts, 5 V and 0.0001 rad. */
  private static final double VOLTS = 5;

  private static final double DEGREES = 0.02;

  @TempDir Path folder;

  @Test
  void everyConfigurationAndNumberFormatDecodesToTheSameValues() throws Exception {
    List<byte[]> frames = new ArrayList<>();
    for (int type : new int[] {Frame.CFG2, Frame.CFG3}) {
      List<Station> stations =
          IntStream.range(0, FORMATS).mapToObj(format -> station(format, type)).toList();
      var configuration = new Configuration(7, 1_000_000, stations, 50);
      var block =
          new DataWriter.Block(
              0,
              List.of(
                  Phasor.polar(130_000, Math.toRadians(-100)),
                  Phasor.polar(700, Math.toRadians(35))),
              49.95,
              List.of(-21.0),
              List.of(0x8005));
      frames.add(ConfigurationWriter.encode(configuration, type, SECOND));
      frames.add(
          DataWriter.frame(
                  configuration, SECOND * 1_000_000 + 20_000, Collections.nCopies(FORMATS, block))
              .bytes());
    }
    frames.add(Command.SEND_CFG3.encode(7, SECOND));

    String text = dissect(frames);

    assertThat(text).doesNotContain("Malformed", "incorrect", "no configuration frame");
    assertThat(text).contains("Configuration Frame 3", "send CFG-3 frame", "Mar  1, 2026 12:00:00");
    assertThat(all(text, "Checksum Status: Good")).hasSize(frames.size());
    assertThat(all(text, "Fraction of second \\(raw\\): 20000")).hasSize(2);
    assertThat(all(text, "Digital status word #1: 0x8005")).hasSize(2 * FORMATS);
    assertThat(all(text, "Analog value #1: \"T *\", -21")).hasSize(2 * FORMATS);
    assertThat(all(text, "(?i)actual frequency[^\\n]*: 49\\.95")).hasSize(2 * FORMATS);
    assertPhasors(text, "V", 130_000, VOLTS, -100);
    assertPhasors(text, "A", 700, VOLTS / 100, 35);
  }

  private static void assertPhasors(
      String text, String unit, double size, double count, double deg) {
    assertThat(all(text, "Phasor #\\d: \"[^\"]*\", *([\\d.]+)" + unit + "[^-\\d]*(-?[\\d.]+)"))
        .hasSize(2 * FORMATS)
        .allSatisfy(
            found -> {
              assertThat(Double.parseDouble(found.group(1)))
                  .as(found.group())
                  .isCloseTo(size, within(count));
              assertThat(Double.parseDouble(found.group(2)))
                  .as(found.group())
                  .isCloseTo(deg, within(DEGREES));
            });
  }

  private static Station station(int word, int type) {
    Format format = Format.of(word);
    double scale = format.floatPhasors() ? 1 : VOLTS;
    double offset = type == Frame.CFG3 && !format.floatPhasors() && format.polar() ? 0.25 : 0;
    return new Station(
        "PMU " + word,
        100 + word,
        format,
        List.of(
            new Station.PhasorChannel("V1", false, scale, offset),
            new Station.PhasorChannel("I1", true, format.floatPhasors() ? 1 : scale / 100, offset)),
        List.of(new Station.AnalogChannel("T", 1, 0)),
        List.of(new Station.DigitalWord(Collections.nCopies(16, "bit"), 0xFFFF)),
        50,
        0);
  }

  private static List<MatchResult> all(String text, String regex) {
    return Pattern.compile(regex).matcher(text).results().toList();
  }

  private String dissect(List<byte[]> frames) throws Exception {
    Path capture = Files.write(folder.resolve("frames.pcap"), capture(frames));
    Path out = folder.resolve("frames.txt");
    var tshark =
        new ProcessBuilder(
            TestFiles.tool("tshark").toString(), "-n", "-V", "-r", capture.toString());
    tshark.environment().put("TZ", "UTC");
    Process process =
        tshark
            .redirectOutput(out.toFile())
            .redirectError(folder.resolve("err.txt").toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).isZero();
    } finally {
      process.destroy();
    }
    return Files.readString(out);
  }

  /** A pcap file with each frame in a UDP datagram on the protocol's port. */
  private static byte[] capture(List<byte[]> frames) {
    ByteBuffer file = ByteBuffer.allocate(24 + frames.stream().mapToInt(f -> 44 + f.length).sum());
    file.putInt(0xA1B2C3D4).putInt(0x0002_0004).putLong(0).putInt(0xFFFF).putInt(RAW_IPV4_LINK);
    for (byte[] frame : frames) {
      int length = 28 + frame.length;
      file.putLong(0).putInt(length).putInt(length);
      file.putInt(0x4500_0000 | length).putInt(0).putInt(0x4011_0000);
      file.putInt(0x7F00_0001).putInt(0x7F00_0001);
      file.putInt(4713 << 16 | 4713).putInt((8 + frame.length) << 16).put(frame);
    }
    return file.array();
  }
}
