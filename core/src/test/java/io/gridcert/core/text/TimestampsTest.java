package io.gridcert.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Timestamps.DateOrder;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-21T12:00:00.100Z",
        "2026-03-21t12:00:00.1z",
        " 2026-03-21 12:00:00,100 UTC ",
        "2026-03-21 17:30:00.100+05:30",
        "2026-03-21T17:30:00.100+5:30",
        "2026-03-21T07:00:00.1-0500",
        "2026-03-21 13:00:00.100000+01",
        "2026-03-21T13:00:00.100+01:00[Europe/Paris]",
        "2026/03/21 12:00:00.1Z",
        "21.03.2026 12:00:00.1Z",
        "21/03/2026 12:00:00.1Z",
        "3/21/2026 12:00:00.1 PM GMT",
        "21 March 2026 12:00:00.1Z",
        "21-Mar-26 12:00:00.1Z",
        "20260321T120000.1Z",
        "1774094400.1",
        "1774094400,1",
        "1774094400100",
        "1.7740944001E12",
        "1774094400100000",
        "1774094400100000000"
      })
  void spellingsOfOneMoment(String text) {
    assertThat(Instant.ofEpochMilli(Timestamps.STRICT.parseMillis(text)))
        .isEqualTo("2026-03-21T12:00:00.100Z");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-01 12:00:00, --zone UTC",
    "20260301120000, --zone UTC",
    "03/04/2026 12:00Z, --date-order dmy",
    "26-03-21 12:00Z, four-digit year",
    "46082.5, spreadsheet's day number",
    "1.77409E+12, rounded by a spreadsheet",
    "1E99, too large",
    "2026-02-29T12:00:00.000Z, does not exist",
    "2026-03-01T12:00:00+25:00, does not exist",
    "2026-03-01 12:00:00 EST, cannot be read",
    "2026-03-01, cannot be read"
  })
  void nothingIsGuessed(String text, String message) {
    assertThatThrownBy(() -> Timestamps.STRICT.parseMillis(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(text, message);
  }

  @Test
  void settingsSettleOnlyWhatIsOpen() {
    Timestamps american = Timestamps.fromOptions(ZoneOffset.ofHours(-5), DateOrder.MDY);
    assertThat(american.parse("03/04/26 12:30 AM")).isEqualTo("2026-03-04T05:30:00Z");
    assertThat(american.parse("2026-04-03 12:00Z")).isEqualTo("2026-04-03T12:00:00Z");
    assertThatThrownBy(() -> american.parse("21/03/2026 12:00")).hasMessageContaining("not exist");
  }

  @Test
  void aChangeOfTheClocksIsNotGuessed() {
    Timestamps paris = Timestamps.fromOptions(ZoneId.of("Europe/Paris"), null);
    assertThatThrownBy(() -> paris.parse("2026-10-25 02:30")).hasMessageContaining("comes twice");
    assertThatThrownBy(() -> paris.parse("2026-03-29 02:30")).hasMessageContaining("never comes");
  }

  @Test
  void aYamlEntryIsToldOfItsOwnKeys() {
    Timestamps times = Timestamps.fromKeys(YamlNode.read(TextFile.of("f", "zone: asia/tokyo")));
    assertThat(times.parse("2026-03-01 09:00")).isEqualTo("2026-03-01T00:00:00Z");
    assertThatThrownBy(() -> times.parse("03/04/2026 09:00"))
        .hasMessageContaining("dateOrder: dmy");
  }

  @Test
  void nanosecondsAreKept() {
    assertThat(Timestamps.STRICT.parse("1509950000799999969"))
        .isEqualTo(Instant.ofEpochSecond(1_509_950_000, 799_999_969));
  }

  @Test
  void theFastPathAgreesWithTheJdk() {
    new Random(1)
        .longs(5000, IsoTime.EARLIEST_MS, IsoTime.LATEST_MS)
        .forEach(
            ms -> {
              Instant time = Instant.ofEpochMilli(ms);
              assertThat(Instant.parse(IsoTime.format(ms))).isEqualTo(time);
              assertThat(IsoTime.parse(time.plusNanos(999).toString())).isEqualTo(ms);
            });
  }
}
