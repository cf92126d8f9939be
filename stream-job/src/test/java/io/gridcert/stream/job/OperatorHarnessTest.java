package io.gridcert.stream.job;

import static io.gridcert.stream.testing.MonitorRig.START_MS;
import static io.gridcert.stream.testing.MonitorRig.load;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.Verdict;
import io.gridcert.stream.alarm.AlertHistory;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.BundleFeed;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.input.Share;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.testing.MonitorRig;
import io.gridcert.stream.wire.WireTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The operators in Flink's harness, with time moved by hand. */
class OperatorHarnessTest {
  private static final List<String> DEVICES =
      IntStream.range(0, 20).mapToObj(i -> "L" + i).toList();
  private static final AtomicReference<Bundle> BUNDLE = new AtomicReference<>();
  private static final BundleFeed FEED = keeps -> () -> MonitorRig.share(BUNDLE.get(), keeps);

  @BeforeEach
  void publishTheBundle() {
    BUNDLE.set(Samples.bundle(DEVICES.stream().map(Samples::load).toArray(Certificate[]::new)));
  }

  @Test
  void stateIsWrittenAtCheckpointsAndReturnsToZeroWithTheDevices() throws Exception {
    try (var harness = devices(Share.WHOLE, null)) {
      feedOutside(harness, 1500);
      harness.processElement(arrival("no such device", harness.getProcessingTime()), 0);
      assertThat(harness.numKeyedStateEntries()).isZero();
      harness.snapshot(1, 0);
      assertThat(harness.numKeyedStateEntries()).isEqualTo(DEVICES.size());

      BUNDLE.set(Samples.bundle(Samples.load("other")));
      pass(harness, 200);
      harness.snapshot(2, 0);
      assertThat(harness.numKeyedStateEntries()).isZero();
      assertThat(harness.getProcessingTimeService().getNumActiveTimers()).isOne();
    }
  }

  @Test
  void timeAloneTurnsDevicesUnknown() throws Exception {
    try (var harness = devices(Share.WHOLE, null)) {
      feedOutside(harness, 100);
      pass(harness, 10_100);
      List<Message> out = harness.extractOutputValues();
      assertThat(out.subList(out.size() - DEVICES.size(), out.size()))
          .allMatch(message -> ((Status) message).state() == DeviceState.UNKNOWN);
    }
  }

  @Test
  void alarmsSurviveARestoreAtAnotherParallelism() throws Exception {
    List<Alert> before;
    OperatorSubtaskState saved;
    try (var harness = devices(Share.WHOLE, null)) {
      feedOutside(harness, 1500);
      before = alarms(harness);
      saved = harness.snapshot(1, 0);
    }
    List<Alert> after = new ArrayList<>();
    for (int subtask = 0; subtask < 3; subtask++) {
      var part =
          AbstractStreamOperatorTestHarness.repartitionOperatorState(
              saved, Share.MAX_PARALLELISM, 1, 3, subtask);
      try (var harness = devices(new Share(subtask, 3), part)) {
        after.addAll(alarms(harness));
      }
    }
    assertThat(after).hasSize(DEVICES.size()).containsExactlyInAnyOrderElementsOf(before);
  }

  @Test
  void theGridsTaskSpeaksWithNoInputAtAll() throws Exception {
    try (var harness =
        new OneInputStreamOperatorTestHarness<>(
            new GridOperator(MonitorSettings.DEFAULTS, AlertHistory.NONE, keeps -> () -> null))) {
      harness.setProcessingTime(START_MS);
      harness.open();
      pass(harness, 3000);
      assertThat(harness.extractOutputValues())
          .hasSize(3)
          .allMatch(message -> ((Verdict) message).state() == GridState.UNKNOWN);
      assertThat(harness.snapshot(1, 0).hasState()).isFalse();
    }
  }

  private static KeyedOneInputStreamOperatorTestHarness<String, Arrival, Message> devices(
      Share share, OperatorSubtaskState restored) throws Exception {
    var harness =
        new KeyedOneInputStreamOperatorTestHarness<String, Arrival, Message>(
            new DeviceOperator(MonitorSettings.DEFAULTS, "estimates", FEED),
            Arrival::key,
            Types.STRING,
            Share.MAX_PARALLELISM,
            share.parallelism(),
            share.subtask());
    harness.setProcessingTime(START_MS);
    harness.setup(WireTypes.MESSAGE.createSerializer(new SerializerConfigImpl()));
    if (restored != null) {
      harness.initializeState(restored);
    }
    harness.open();
    return harness;
  }

  private static void feedOutside(
      OneInputStreamOperatorTestHarness<Arrival, Message> harness, long durationMs)
      throws Exception {
    for (long ms = 0; ms < durationMs; ms += 100) {
      for (String device : DEVICES) {
        harness.processElement(arrival(device, harness.getProcessingTime()), 0);
      }
      pass(harness, 100);
    }
  }

  private static Arrival arrival(String device, long nowMs) {
    return new Arrival.Accepted(Estimate.of(device, nowMs, 1, load(-0.5).pMw(), 0), nowMs, 0, 0);
  }

  private static void pass(AbstractStreamOperatorTestHarness<?> harness, long durationMs)
      throws Exception {
    for (long ms = 0; ms < durationMs; ms += 100) {
      harness.setProcessingTime(harness.getProcessingTime() + 100);
    }
  }

  private static List<Alert> alarms(AbstractStreamOperatorTestHarness<?> harness) {
    return harness.getSideOutput(DeviceOperator.SIGNALS).stream()
        .map(StreamRecord::getValue)
        .filter(Signal.Alarm.class::isInstance)
        .map(signal -> ((Signal.Alarm) signal).alert())
        .toList();
  }
}
