package io.gridcert.dashboards.state;

import static io.gridcert.dashboards.testing.SampleMessages.finding;
import static io.gridcert.dashboards.testing.SampleMessages.measurement;
import static io.gridcert.dashboards.testing.SampleMessages.status;
import static io.gridcert.dashboards.testing.SampleMessages.verdict;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Oscillations;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class AnswersTest {
  private static final Instant START = Instant.parse("2026-03-01T12:00:00Z");
  private static final Bundle BUNDLE = Samples.bundle(Samples.load("A"));

  private final Board board = new Board();

  @Test
  void givesEachAnswerWithItsOwnAgeAndEndsAllWithTheJob() {
    allIsWell();

    assertThat(words(1000)).containsExactly("CERTIFIED", "STABLE", "QUIET");
    assertThat(answers(1000).asBuilt().ageMs()).isEqualTo(8000);
    assertThat(answers(1000).measured().ageMs()).isEqualTo(1000);
    assertThat(
            List.of(answers(3600).certificate(), answers(3600).asBuilt(), answers(3600).measured()))
        .allMatch(answer -> answer.state().name().equals("UNKNOWN"));
    assertThat(answers(3600).jobHeard()).isFalse();
  }

  @Test
  void aGrowingModeEndsTheCertificateBeforeTheJobSaysSo() {
    allIsWell();
    board.hear(finding(BUNDLE, Modes.Finding.UNSTABLE, START.minusMillis(100)), at(10));

    assertThat(words(20)).containsExactly("UNKNOWN", "UNSTABLE", "QUIET");
  }

  @Test
  void anUnreadableMessageEndsItsAnswer() {
    allIsWell();
    board.unreadable(Modes.class, null, "damaged", at(0));
    board.unreadable(Oscillations.class, null, "damaged", at(0));

    assertThat(answers(0).asBuilt().state()).isEqualTo(Modes.Finding.UNKNOWN);
    assertThat(answers(0).measured().word()).isEqualTo("UNKNOWN");
  }

  @Test
  void samplesThatNeverCameAreNotSetUpAndSamplesThatStoppedAreUnknown() {
    board.hear(measurement("no-samples", START), at(0));
    assertThat(answers(0).measured().word()).isEqualTo("NOT_SET_UP");

    board.hear(measurement(null, START.plusSeconds(1)), at(1000));
    board.hear(measurement("no-samples", START.plusSeconds(2)), at(2000));
    assertThat(answers(2000).measured().word()).isEqualTo("UNKNOWN");
  }

  @Test
  void aJobWithNoGridHasOnlyTheMeasuredAnswer() {
    board.use(Samples.bundle());
    board.hear(measurement(null, START), at(0));

    assertThat(words(0)).containsExactly("NOT_SET_UP", "NOT_SET_UP", "QUIET");
    assertThat(answers(0).jobHeard()).isTrue();
    assertThat(words(3600)).containsExactly("NOT_SET_UP", "NOT_SET_UP", "UNKNOWN");
  }

  @Test
  void aBundleThatHasNotBeenReadIsNotTakenForNoGrid() {
    board.hear(measurement(null, START), at(0));

    assertThat(words(0)).containsExactly("UNKNOWN", "UNKNOWN", "QUIET");
  }

  private void allIsWell() {
    board.use(BUNDLE);
    board.hear(status(BUNDLE, "A", DeviceState.INSIDE, 0.3, START), at(0));
    board.hear(verdict(BUNDLE, GridState.CERTIFIED, START), at(0));
    board.hear(finding(BUNDLE, Modes.Finding.STABLE, START), at(0));
    board.hear(measurement(null, START), at(0));
  }

  private List<String> words(long ms) {
    Answers now = answers(ms);
    return List.of(now.certificate().word(), now.asBuilt().word(), now.measured().word());
  }

  private Answers answers(long ms) {
    return board.snapshot(at(ms)).answers();
  }

  private static Moment at(long ms) {
    return new Moment(START.plusMillis(ms), ms);
  }
}
