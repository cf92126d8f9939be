package io.gridcert.dashboards.state;

import static io.gridcert.core.judge.DeviceState.INSIDE;
import static io.gridcert.core.judge.DeviceState.NEAR;
import static io.gridcert.core.judge.DeviceState.OUTSIDE;
import static io.gridcert.messaging.message.GridState.CERTIFIED;
import static io.gridcert.messaging.message.GridState.NOT_CERTIFIED;
import static io.gridcert.messaging.message.GridState.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.testing.Samples;
import io.gridcert.dashboards.testing.SampleMessages;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.Verdict;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoardTest {
  private static final Instant START = Instant.parse("2026-03-01T12:00:00Z");
  private static final Bundle BUNDLE = Samples.bundle(Samples.load("A"), Samples.load("B"));

  private final Board board = new Board();

  @BeforeEach
  void useTheBundle() {
    board.use(BUNDLE);
  }

  @Test
  void isUnknownUntilTheJobSpeaks() {
    assertAllUnknown(at(0));
    assertThat(new Board().snapshot(at(0)).grid().state()).isEqualTo(UNKNOWN);
  }

  @Test
  void showsFreshNewsWithTheLeastHeadroomFirst() {
    allIsWell(START, at(0));

    Snapshot snapshot = board.snapshot(at(3000));

    assertThat(snapshot.grid().state()).isEqualTo(CERTIFIED);
    assertThat(snapshot.grid().dataAgeMs()).isEqualTo(3100);
    assertThat(snapshot.devices()).extracting(Status::device).containsExactly("B", "A");
    assertThat(snapshot.modes()).isNotNull();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "silence, 0, 3600, 3600",
    "a backlog, -3600, 0, 0",
    "lag and then silence, -2000, 1600, 1600",
    "the wall clock is set back, 0, -60000, 3600",
    "the machine slept, 0, 3600, 0",
    "the job's clock is ahead, 60000, 0, 0",
    "a stamp from the future comes due, 60000, 60000, 0",
    "a clock that is a little ahead buys no time, 900, 3600, 3600",
    "a stamp from the far future, 9000000000000000000, 0, 0"
  })
  void believesNothingThatMayBeOld(String name, long issuedMs, long wallMs, long monotonicMs) {
    allIsWell(START.plusMillis(issuedMs), at(0));

    assertAllUnknown(new Moment(START.plusMillis(wallMs), monotonicMs));
  }

  @Test
  void aStampFromTheFutureDoesNotBlockLaterMessages() {
    allIsWell(START.plusSeconds(600), at(0));
    allIsWell(START, at(0));

    assertThat(board.snapshot(at(0)).grid().state()).isEqualTo(CERTIFIED);
  }

  @Test
  void aCertifiedVerdictDoesNotOutliveAStatus() {
    allIsWell(START, at(0));
    board.hear(SampleMessages.verdict(BUNDLE, CERTIFIED, at(4000).wall()), at(4000));
    board.hear(SampleMessages.status(BUNDLE, "A", INSIDE, 0.3, at(4000).wall()), at(4000));

    Snapshot.Grid grid = board.snapshot(at(4000)).grid();

    assertThat(grid.state()).isEqualTo(UNKNOWN);
    assertThat(grid.reasons()).singleElement().asString().startsWith("B is UNKNOWN");
  }

  @Test
  void anOutsideStatusCountsBeforeTheVerdictFollowsAndALateOneCannotUndoIt() {
    allIsWell(START, at(0));
    board.hear(SampleMessages.status(BUNDLE, "A", OUTSIDE, -0.1, at(500).wall()), at(500));
    board.hear(SampleMessages.status(BUNDLE, "A", INSIDE, 0.1, at(400).wall()), at(600));

    assertThat(board.snapshot(at(600)).grid().state()).isEqualTo(NOT_CERTIFIED);
  }

  @Test
  void laterBadNewsEndsTheGreenThoughTheJobsClockSteppedBack() {
    allIsWell(START, at(0));
    board.hear(SampleMessages.status(BUNDLE, "A", OUTSIDE, -0.1, at(-900).wall()), at(100));
    assertThat(board.snapshot(at(100)).grid().state()).isEqualTo(NOT_CERTIFIED);

    allIsWell(at(200).wall(), at(200));
    assertThat(board.snapshot(at(200)).grid().state()).isEqualTo(CERTIFIED);
    board.hear(SampleMessages.verdict(BUNDLE, UNKNOWN, at(-700).wall()), at(300));
    assertThat(board.snapshot(at(300)).grid().state()).isEqualTo(UNKNOWN);
  }

  @Test
  void nothingOfAnotherBundleLingers() {
    allIsWell(START, at(0));

    board.use(Samples.bundle(Samples.load("A"), Samples.load("C")));

    assertThat(board.snapshot(at(0)).devices())
        .extracting(Status::device)
        .containsExactly("A", "C");
    assertThat(board.snapshot(at(0)).devices()).allMatch(s -> s.state() == DeviceState.UNKNOWN);
    assertThat(board.snapshot(at(0)).grid().state()).isEqualTo(UNKNOWN);
    assertThat(board.snapshot(at(0)).modes()).isNull();
  }

  @ParameterizedTest
  @ValueSource(classes = {Status.class, Verdict.class, Alert.class})
  void anUnreadableMessageIsDoubtForAWhile(Class<? extends Message> type) {
    board.unreadable(type, "A", "format version 2", at(0));
    allIsWell(at(1000).wall(), at(1000));
    assertThat(board.snapshot(at(1000)).grid().state()).isEqualTo(UNKNOWN);
    assertThat(board.snapshot(at(1000)).grid().reasons().get(0)).contains("format version 2");

    assertThat(board.snapshot(at(4000)).grid().state()).isEqualTo(CERTIFIED);
  }

  @Test
  void anUnreadableStatusTakesThePlaceOfTheLastGoodOne() {
    allIsWell(START, at(0));

    board.unreadable(Status.class, "A", "damaged", at(0));

    assertThat(board.status("A", at(0)).orElseThrow().state()).isEqualTo(DeviceState.UNKNOWN);
    assertThat(board.status("B", at(0)).orElseThrow().state()).isEqualTo(NEAR);
  }

  @Test
  void anUnusableNewBundleIsDoubt() {
    allIsWell(START, at(0));

    board.bundleProblem("it is altered");

    assertThat(board.snapshot(at(0)).grid().state()).isEqualTo(UNKNOWN);
  }

  @Test
  void trendsHaveGapsWhereNothingWasKnown() {
    var trends = new Trends();
    allIsWell(START, at(0));
    for (long ms : new long[] {0, 2000, 4000}) {
      trends.record(board.snapshot(at(ms)));
    }
    assertThat(trends.of("A").headroom()).containsExactly(0.3f, null, 0.3f, null, null);

    for (long ms = 5000; ms < 1_000_000; ms += 1000) {
      trends.record(board.snapshot(at(ms)));
    }
    assertThat(trends.of("A").headroom()).hasSize(900).containsOnlyNulls();
  }

  private void allIsWell(Instant issued, Moment heard) {
    board.hear(SampleMessages.status(BUNDLE, "A", INSIDE, 0.3, issued), heard);
    board.hear(SampleMessages.status(BUNDLE, "B", NEAR, 0.04, issued), heard);
    board.hear(SampleMessages.verdict(BUNDLE, CERTIFIED, issued), heard);
    board.hear(SampleMessages.modes(BUNDLE, issued, issued.plusSeconds(60)), heard);
  }

  private void assertAllUnknown(Moment now) {
    Snapshot snapshot = board.snapshot(now);
    assertThat(snapshot.grid().state()).isEqualTo(UNKNOWN);
    assertThat(snapshot.devices())
        .hasSize(2)
        .allMatch(s -> s.state() == DeviceState.UNKNOWN && s.headroom() == null);
    assertThat(snapshot.modes()).isNull();
    assertThat(snapshot.pipeline()).isNull();
  }

  private static Moment at(long ms) {
    return new Moment(START.plusMillis(ms), ms);
  }
}
