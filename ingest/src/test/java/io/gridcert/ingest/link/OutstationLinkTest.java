package io.gridcert.ingest.link;

import static io.gridcert.ingest.link.Outstation.GOOD;
import static io.gridcert.ingest.testing.Live.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.testing.Live;
import io.gridcert.ingest.testing.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.TimeZone;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.ie.IeDoublePointWithQuality.DoublePointInformation;
import org.openmuc.j60870.ie.IeQuality;
import org.openmuc.j60870.ie.IeShortFloat;
import org.openmuc.j60870.ie.IeSinglePointWithQuality;
import org.openmuc.j60870.ie.IeTime56;

@Timeout(300)
class OutstationLinkTest {
  private Outstation outstation;
  private Wire wire;
  private Live live;

  @BeforeEach
  void startOutstation() throws IOException {
    outstation = new Outstation();
    wire = new Wire(outstation.port(), outstation.connections::get);
  }

  @AfterEach
  void stopAll() throws IOException {
    live.close();
    wire.close();
    outstation.close();
  }

  @Test
  void staysConnectedPastTheWrapOfItsCountersAndOnlyEverInterrogates() {
    connect("commonAddress: 7");
    Estimate first = live.awaitEstimate(Estimate::steady);
    assertThat(first.point().v()).isCloseTo(1.01, within(1e-9));
    assertThat(first.point().qMvar()).isEqualTo(-25);
    assertThat(first.error().pMw()).isCloseTo(0.01 * Math.hypot(80, 25), within(1e-9));
    assertThat(first.controllerInService()).isTrue();

    // j60870 prints a line each time that it waits for an acknowledgement.
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    try {
      for (int i = 1; i <= 40_000; i++) {
        outstation.change(2, ASduType.M_ME_NC_1, new IeShortFloat(i / 1000f), GOOD);
      }
    } finally {
      System.setOut(out);
    }

    live.awaitEstimate(e -> e.point().pMw() == 40 && e.steady());
    assertThat(outstation.connections).hasValue(1);
    assertThat(outstation.received).containsOnly(ASduType.C_IC_NA_1);
    assertThat(live.warnings).isEmpty();
  }

  @Test
  void aCutOrSilentLinkGivesNoEstimateAndIsMadeAgain() throws IOException {
    connect("commonAddress: 7, t1: 3s");
    live.awaitEstimate(Estimate::steady);

    outstation.set(2, ASduType.M_ME_NC_1, new IeShortFloat(70), GOOD);
    wire.cut();
    live.awaitEstimate(e -> e.point().pMw() == 70);

    long silentFrom = stall();
    outstation.set(2, ASduType.M_ME_NC_1, new IeShortFloat(60), GOOD);
    live.awaitWarning("within t1");
    assertThat(live.gauge("up")).isZero();
    assertThat(live.estimates).allMatch(e -> e.timeMs() < silentFrom);

    wire.stalled = false;
    live.awaitEstimate(e -> e.point().pMw() == 60);
    assertThat(live.count("reconnects")).isGreaterThanOrEqualTo(2);
  }

  @Test
  void qualityBitsAndSwitchesReachTheEstimate() {
    connect("commonAddress: 7");
    for (int bit = 0; bit < 5; bit++) {
      next(e -> e.quality() == Quality.GOOD);
      Quality expected = bit == 1 || bit == 2 ? Quality.SUSPECT : Quality.BAD;
      var flags = new IeQuality(bit == 0, bit == 1, bit == 2, bit == 3, bit == 4);
      outstation.change(2, ASduType.M_ME_NC_1, new IeShortFloat(80), flags);
      next(e -> e.quality() == expected);
      outstation.change(2, ASduType.M_ME_NC_1, new IeShortFloat(80), GOOD);
    }
    outstation.change(
        5, ASduType.M_SP_NA_1, new IeSinglePointWithQuality(true, false, false, false, true));
    next(e -> e.quality() == Quality.GOOD && e.controllerInService() == null);
    outstation.change(
        4, ASduType.M_DP_NA_1, Outstation.breaker(DoublePointInformation.INDETERMINATE));
    next(e -> e.quality() == Quality.SUSPECT && e.inService());
  }

  @Test
  void anOldEventIsNeverThePresentValue() {
    connect("commonAddress: 7, maxDelay: 60s");
    live.awaitEstimate(e -> true);

    outstation.event(2, ASduType.M_ME_TF_1, new IeShortFloat(11), GOOD, tag(3_600_000));
    eventually(() -> outstation.received.size() == 2);
    next(e -> e.quality() == Quality.GOOD && e.point().pMw() == 80);
    outstation.change(2, ASduType.M_ME_TF_1, new IeShortFloat(22), GOOD, tag(0));
    live.awaitEstimate(e -> e.quality() == Quality.GOOD && e.point().pMw() == 22);

    assertThat(live.estimates).noneMatch(e -> e.quality() == Quality.GOOD && e.point().pMw() == 11);
    assertThat(live.warnings).singleElement().asString().contains("s old", "timeTags");
  }

  @Test
  void aPointThatIsNoLongerReportedTurnsBad() {
    connect("commonAddress: 7, interrogateEvery: 100ms, maxAge: 500ms");
    live.awaitEstimate(e -> e.quality() == Quality.GOOD);
    outstation.forget(3);
    next(e -> e.quality() == Quality.BAD);
  }

  @Test
  void aMissingPointListsThoseThatExist() {
    outstation.forget(2);
    connect("commonAddress: 7");
    live.awaitWarning("no analog channel '2'");
    assertThat(String.join("\n", live.warnings)).contains("are: 1, 3");
    assertThat(live.estimates).isEmpty();
    eventually(() -> live.gauge("unmapped.devices") == 1);
  }

  @Test
  void aWrongCommonAddressIsNamed() {
    connect("commonAddress: 8");
    live.awaitWarning("is commonAddress 8 right?");
  }

  /** Returns a time by which all that was already on its way has arrived. */
  private long stall() {
    live.warnings.clear();
    wire.stalled = true;
    return System.currentTimeMillis() + 2500;
  }

  private void next(Predicate<Estimate> wanted) {
    live.estimates.clear();
    live.awaitEstimate(wanted);
  }

  private static IeTime56 tag(long ageMs) {
    return new IeTime56(System.currentTimeMillis() - ageMs, TimeZone.getTimeZone("UTC"), false);
  }

  private void connect(String keys) {
    String source =
        "type: iec104, address: '127.0.0.1:%d', t2: 20ms, t3: 50ms, estimator: {window: 100ms, history: 1s}, %s";
    live = new Live(Run.yaml(source.formatted(wire.port(), keys), Outstation.DEVICE));
  }
}
