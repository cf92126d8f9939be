package io.gridcert.ingest.iec104;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.ingest.testing.Streams;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AsduTest {
  private static final DateTimeFormatter WIRESHARK =
      DateTimeFormatter.ofPattern("'\"'MMM ppd, uuuu HH:mm:ss.SSSSSSSSS' UTC\"'", Locale.US);

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 40, 10_000})
  void thePublicStreamDecodesToWiresharksValues(int longest) throws Exception {
    List<Asdu> all =
        decode(Files.readAllBytes(TestFiles.publicData("iec104/outstation.bin")), longest);
    Iterator<String> expected =
        Files.readAllLines(TestFiles.publicData("iec104/outstation.expected.csv")).listIterator(1);
    for (Asdu asdu : all) {
      for (Point point : asdu.points().stream().filter(p -> !p.isSwitch()).toList()) {
        String[] row = expected.next().split(",", 7);
        assertThat(List.of(asdu.type(), asdu.cause(), asdu.commonAddress(), point.address()))
            .map(String::valueOf)
            .containsExactly(row[0], row[1], row[2], row[3]);
        assertThat(point.value()).isCloseTo(Double.parseDouble(row[4]), within(1e-6));
        assertThat(point.flags()).isEqualTo(Integer.decode(row[5]));
        assertThat(point.time() == null ? "" : WIRESHARK.format(point.time())).isEqualTo(row[6]);
      }
    }
    assertThat(expected).isExhausted();
  }

  @Test
  void aSequenceHasOneAddressAndValuesHaveSigns() {
    assertThat(parse("09 82 0300 0700 ffff01 00c000 ff7f80").points())
        .extracting(Point::address, Point::value, Point::flags)
        .containsExactly(tuple(0x1FFFF, -0.5, 0), tuple(0x20000, 32767 / 32768.0, 0x80));
    assertThat(parse("15 01 0300 0700 010000 0080").points().get(0).value()).isEqualTo(-1);
  }

  @Test
  void aDoublePointBetweenPositionsHasNoValue() {
    assertThat(parse("03 84 0300 0700 010000 00 01 02 03").points())
        .extracting(Point::value)
        .containsExactly(Double.NaN, 0.0, 1.0, Double.NaN);
  }

  @Test
  void aTimeTagIsUsedOnlyIfItIsValid() {
    assertThat(parse("1e 01 0300 0700 010000 01 5fea3b977f0c1a").points().get(0).time())
        .isEqualTo(LocalDateTime.parse("2026-12-31T23:59:59.999"));
    assertThat(parse("1e 01 0300 0700 010000 01 5feabb177f0c1a").points().get(0).time()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "6904",
        "6803",
        "68fe",
        "6804ff000000",
        "68050100000000",
        "680a000000000d0103000700"
      })
  void aBrokenFrameIsRefused(String hex) {
    assertThatThrownBy(() -> decode(HexFormat.of().parseHex(hex), 9))
        .isInstanceOf(InputException.class);
  }

  private static Asdu parse(String hex) {
    return Asdu.parse(ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", ""))));
  }

  private static List<Asdu> decode(byte[] bytes, int longest) {
    List<Asdu> all = new ArrayList<>();
    var framer =
        new ApduFramer(
            apdu -> {
              if (apdu instanceof Apdu.Information information) {
                all.add(Asdu.parse(information.asdu()));
              }
            });
    Streams.cut(bytes, longest, framer::accept);
    return all;
  }
}
