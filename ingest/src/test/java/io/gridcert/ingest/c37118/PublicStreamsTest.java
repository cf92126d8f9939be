package io.gridcert.ingest.c37118;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.gridcert.core.testing.TestFiles;
import java.nio.file.Files;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublicStreamsTest {
  /** Wireshark prints three decimals. */
  private static final double PRINTED = 0.000_501;

  /** A float frequency was first rounded to six digits. */
  private static final double PRINTED_TWICE = 0.000_551;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "four-pmus",
        "integer-phasors",
        "one-pmu-polar",
        "one-pmu-rectangular",
        "voltage-and-current"
      })
  void decodesToWiresharksValuesHoweverItIsCut(String name) throws Exception {
    byte[] bytes = Files.readAllBytes(TestFiles.publicData("c37118/" + name + ".bin"));
    List<String> lines =
        Files.readAllLines(TestFiles.publicData("c37118/" + name + ".expected.csv"));
    for (int longest : new int[] {1, 3, 50, 1460, 100_000}) {
      Decoded decoded = Decoded.of(bytes, longest);
      Iterator<String> expected = lines.listIterator(1);
      for (DataFrame frame : decoded.frames) {
        for (int s = 0; s < frame.configuration().stations().size(); s++) {
          for (int i = 0; i < frame.values(s).station().phasors().size(); i++) {
            assertRow(expected.next().split(",", -1), frame, frame.values(s), i);
          }
        }
      }
      assertThat(expected).isExhausted();
      assertThat(decoded.discards).isEmpty();
    }
  }

  private static void assertRow(String[] row, DataFrame frame, Values values, int index) {
    assertEquals(Integer.parseInt(row[0]), frame.configuration().idCode());
    assertEquals(row[1], values.station().name());
    assertEquals(Instant.parse(row[2]), Instant.EPOCH.plus(frame.timeMicros(), ChronoUnit.MICROS));
    assertEquals(Integer.parseInt(row[3], 16), values.stat().word());
    assertEquals(Double.parseDouble(row[4]), values.frequencyHz(), PRINTED_TWICE);
    assertEquals(row[5], values.station().phasors().get(index).name());
    assertEquals(row[6], values.station().phasors().get(index).unit());
    assertEquals(Double.parseDouble(row[7]), values.phasor(index).magnitude(), PRINTED);
    assertEquals(Double.parseDouble(row[8]), values.angleDeg(index), PRINTED);
  }
}
