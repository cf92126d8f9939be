package io.gridcert.ingest.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Scan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointTableTest implements Feed {
  private final List<Quality> qualities = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** In Berlin, 02:30 came twice on 25 October 2026: at 00:30 and at 01:30 UTC. */
  @ParameterizedTest
  @CsvSource({
    "UTC,           01-10T12:00:00, 01-10T12:00:02, false, ''",
    "UTC,           01-10T12:00:00, 01-10T12:50:00, false, 3000 s ahead",
    "UTC,           01-10T12:00:00, 01-10T12:00:04, false, 4 s ahead",
    "+01:00,        01-10T12:00:00, 01-10T12:50:00, false, 600 s old",
    "+01:00,        07-10T12:00:00, 07-10T14:00:00, true,  ''",
    "+01:00,        07-10T12:00:00, 07-10T13:00:00, true,  3600 s old",
    "Europe/Berlin, 07-10T12:00:00, 07-10T14:00:00, true,  ''",
    "Europe/Berlin, 07-10T12:00:00, 07-10T14:00:00, false, ''",
    "Europe/Berlin, 01-10T12:00:00, 01-10T14:00:00, true,  ''",
    "Europe/Berlin, 10-25T00:30:00, 10-25T02:30:00, true,  ''",
    "Europe/Berlin, 10-25T01:30:00, 10-25T02:30:00, false, ''",
    "Europe/Berlin, 10-25T01:30:00, 10-25T02:30:00, true,  3600 s old"
  })
  void anEventIsGoodOnlyIfItsTagIsNearThePresent(
      String zone, String nowUtc, String tag, boolean summer, String fault) {
    long nowMs = Instant.parse("2026-" + nowUtc + "Z").toEpochMilli();
    var freshness = new Freshness(Duration.ofSeconds(3), Duration.ofMinutes(3), ZoneId.of(zone));
    var table = new PointTable(freshness, this);

    boolean current = table.update(event(LocalDateTime.parse("2026-" + tag), summer), nowMs);
    table.publish(nowMs);

    assertThat(current).isEqualTo(fault.isEmpty());
    assertThat(qualities).containsExactly(current ? Quality.GOOD : Quality.SUSPECT);
    assertThat(warnings).hasSize(current ? 0 : 1);
    assertThat(warnings).allSatisfy(text -> assertThat(text).contains(fault, "'zone'"));
  }

  @ParameterizedTest
  @CsvSource({"02, 01, 1", "04, 02, 1", "0a, 004000, 0.5", "0c, 7b0000, 123", "0e, 0000204100, 10"})
  void aChangeWithAShortTimeTagIsNotPassedOver(String type, String element, double value) {
    byte[] bytes = HexFormat.of().parseHex(type + "0103000700010000" + element + "10271e");
    assertThat(Asdu.parse(ByteBuffer.wrap(bytes)).points())
        .extracting(Point::value)
        .containsExactly(value);
  }

  private static Asdu event(LocalDateTime tag, boolean summer) {
    ByteBuffer bytes = ByteBuffer.allocate(17).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(HexFormat.of().parseHex("1e010300070001000001"));
    bytes.putShort((short) (1000 * tag.getSecond())).put((byte) tag.getMinute());
    bytes.put((byte) (tag.getHour() | (summer ? 0x80 : 0))).put((byte) tag.getDayOfMonth());
    bytes.put((byte) tag.getMonthValue()).put((byte) (tag.getYear() - 2000));
    return Asdu.parse(bytes.flip());
  }

  @Override
  public void channels(List<Channel> channels) {}

  @Override
  public void scan(Scan scan) {
    qualities.add(scan.quality(0));
  }

  @Override
  public void discarded(Discard cause, String detail) {
    warnings.add(detail);
  }
}
