package io.gridcert.stream.job;

import static io.gridcert.stream.testing.MonitorRig.load;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.messaging.message.Status;
import io.gridcert.stream.device.DeviceMemory;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.testing.MonitorRig;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The state machines under seeded random histories, against an oracle that shares no code. */
class RandomSequencesTest {
  private static final List<String> DEVICES = List.of("A", "B", "C");
  private static final Bundle BUNDLE =
      Samples.bundle(DEVICES.stream().map(Samples::load).toArray(Certificate[]::new));
  private static final long HISTORY_MS = 600_000;

  private enum DeviceBehaviour {
    INSIDE,
    NEAR,
    OFF,
    OUTSIDE,
    HOVERING,
    UNSTEADY,
    BAD,
    CROSSING,
    NOT_A_NUMBER,
    SILENT,
    LATE,
    FUTURE,
    LATE_OUTSIDE,
    FUTURE_OUTSIDE
  }

  private static final List<DeviceBehaviour> MOODS = List.of(DeviceBehaviour.values());

  private final MonitorRig rig = new MonitorRig(BUNDLE);
  private final List<Arrival.Accepted> log = new ArrayList<>();
  private final Map<String, DeviceBehaviour> moods = new HashMap<>();

  /** The oracle: the newest sound estimate of each device, if it was one that proves it. */
  private final Map<String, Long> provedAtMs = new HashMap<>();

  private int greenTicks;

  static LongStream seeds() {
    return LongStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noGreenWithoutProofAndAReplayGivesTheSameAlarms(long seed) {
    var random = new Random(seed);
    rig.repeat(HISTORY_MS, () -> step(random));
    settle();

    var replay = new MonitorRig(BUNDLE, 3, MonitorSettings.DEFAULTS);
    replay.nowMs = rig.nowMs + 3_600_000;
    log.forEach(replay::accept);
    assertThat(regionEvents(replay)).containsExactlyInAnyOrderElementsOf(regionEvents(rig));
    assertThat(replay.statuses).noneMatch(status -> status.state().allowsCertificate());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void crashesLoseNoAlarmAndRenameNone(long seed) {
    var random = new Random(seed);
    for (long endMs = rig.nowMs + HISTORY_MS; rig.nowMs < endMs; ) {
      Map<String, DeviceMemory> checkpoint = rig.checkpoint();
      int offset = log.size();
      for (int crashes = random.nextInt(3); crashes >= 0; crashes--) {
        rig.repeat(100L * random.nextInt(200), () -> step(random));
        rig.restart(BUNDLE, 1 + random.nextInt(3), checkpoint);
        log.subList(offset, log.size()).forEach(rig::accept);
        rig.pass(100);
      }
    }
    settle();

    var undisturbed = new MonitorRig(BUNDLE);
    undisturbed.nowMs = rig.nowMs;
    log.forEach(undisturbed::accept);
    assertThat(regionEvents(rig)).containsExactlyInAnyOrderElementsOf(regionEvents(undisturbed));
  }

  @Test
  void noFiniteNumberStopsTheJob() {
    double[] odd = {
      0,
      -0.0,
      1,
      -1,
      0.95,
      90,
      50,
      1e-320,
      1e-9,
      1e9,
      1e300,
      -1e300,
      Double.MAX_VALUE,
      -Double.MAX_VALUE
    };
    String id = "\ud800 %s \"x\"";
    var rated = Samples.machine("G").controllerInstalled(true).controllerRatingMva(30.0);
    var bundle =
        Samples.bundle(
            Samples.certify(rated), Samples.certify(Samples.machine("P")), Samples.load(id));
    var grid = new MonitorRig(bundle, 1, new MonitorSettings(0.05, 0, 0, 0, 2000, 3000, 5));
    var random = new Random(1);
    grid.repeat(
        100_000,
        () -> {
          double[] x = random.ints(8, 0, odd.length).mapToDouble(i -> odd[i]).toArray();
          var point = new OperatingPoint(random.nextBoolean() ? 1 : x[0], x[1], x[2]);
          var error = new Uncertainty(0, Math.abs(x[4]), 0, Math.abs(x[5]));
          grid.send(
              grid.estimate(List.of("G", "P", id).get(random.nextInt(3)), point)
                  .withAngleDeg(x[3])
                  .withError(random.nextInt(8) == 0 ? error : Uncertainty.NONE)
                  .withSide(random.nextBoolean() ? Estimate.Side.DEVICE : Estimate.Side.TERMINAL)
                  .withControllerInService(true)
                  .withInService(random.nextInt(4) > 0));
        });
    assertThat(grid.alerts).hasSizeGreaterThan(100);
    for (Status status : grid.statuses) {
      byte[] json = MessageCodec.encode(status);
      assertThat(MessageCodec.decode(json, Status.class)).isEqualTo(status);
      assertThat(Arrays.asList(status.v(), status.pMw(), status.headroom(), status.dutyMva()))
          .allMatch(value -> value == null || Double.isFinite(value));
    }
  }

  private void step(Random random) {
    for (String device : DEVICES) {
      if (random.nextInt(moods.get(device) == DeviceBehaviour.SILENT ? 120 : 40) == 0
          || !moods.containsKey(device)) {
        moods.put(
            device,
            random.nextBoolean()
                ? DeviceBehaviour.INSIDE
                : MOODS.get(random.nextInt(MOODS.size())));
      }
      report(device, moods.get(device), random);
      if (!rig.verdicts.isEmpty()
          && rig.verdict().stateAt(Instant.ofEpochMilli(rig.nowMs)) == GridState.CERTIFIED) {
        greenTicks++;
        assertThat(DEVICES)
            .allMatch(each -> rig.nowMs - provedAtMs.getOrDefault(each, 0L) <= 10_000);
      }
    }
  }

  private void report(String device, DeviceBehaviour mood, Random random) {
    Estimate inside = rig.estimate(device, load(0.5));
    Estimate estimate =
        switch (mood) {
          case INSIDE, SILENT -> inside;
          case NEAR -> inside.withPoint(load(0.03));
          case OFF -> inside.withInService(false);
          case OUTSIDE -> inside.withPoint(load(-0.3));
          case HOVERING -> inside.withPoint(load(0.01 * random.nextGaussian()));
          case UNSTEADY -> inside.withSteady(false);
          case BAD -> inside.withQuality(Estimate.Quality.BAD);
          case CROSSING -> inside.withError(new Uncertainty(0, 60, 0, 0));
          case NOT_A_NUMBER -> inside.withPoint(load(Double.NaN));
          case LATE -> inside.withTimeMs(MonitorRig.START_MS - 3_600_000);
          case LATE_OUTSIDE -> inside.withPoint(load(-0.3)).withTimeMs(rig.nowMs - 7000);
          case FUTURE_OUTSIDE -> inside.withPoint(load(-0.3)).withTimeMs(rig.nowMs + 3000);
          case FUTURE -> inside.withTimeMs(rig.nowMs + 30_000);
        };
    if (mood == DeviceBehaviour.SILENT) {
      return;
    }
    if (mood != DeviceBehaviour.LATE && mood != DeviceBehaviour.FUTURE) {
      boolean proved =
          Set.of(DeviceBehaviour.INSIDE, DeviceBehaviour.NEAR, DeviceBehaviour.OFF).contains(mood)
              || (mood == DeviceBehaviour.HOVERING && estimate.point().pMw() < 0);
      provedAtMs.put(device, proved ? rig.nowMs : 0);
    }
    var arrival = new Arrival.Accepted(estimate, rig.nowMs, 0, log.size());
    log.add(arrival);
    rig.accept(arrival);
  }

  /** Ends the history well, and checks what must hold of any history. */
  private void settle() {
    rig.repeat(
        12_000,
        () -> DEVICES.forEach(device -> report(device, DeviceBehaviour.INSIDE, new Random(0))));
    assertThat(greenTicks).isGreaterThan(500);
    assertThat(rig.alerts(Alert.Kind.REGION_EXIT)).isNotEmpty();
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
    Set<String> used = new HashSet<>();
    Map<String, String> activeIds = new HashMap<>();
    for (Alert alert : rig.alerts) {
      String alarm = alert.kind() + "/" + alert.device();
      if (alert.event() == Alert.Event.RAISED) {
        assertThat(used.add(alert.id())).as("a new id").isTrue();
        assertThat(activeIds.put(alarm, alert.id())).as("the id active before").isNull();
      } else {
        assertThat(activeIds.remove(alarm)).isEqualTo(alert.id());
      }
    }
    assertThat(activeIds).isEmpty();
  }

  private static List<String> regionEvents(MonitorRig rig) {
    return rig.alerts.stream()
        .filter(
            alert ->
                alert.kind() == Alert.Kind.REGION_EXIT || alert.kind() == Alert.Kind.NEAR_BOUNDARY)
        .map(a -> "%s %s %s %s %s".formatted(a.device(), a.kind(), a.event(), a.time(), a.id()))
        .toList();
  }
}
