package io.gridcert.stream.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.stream.device.DeviceMemory;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.Share;
import io.gridcert.stream.signal.AffectedDevice;
import io.gridcert.stream.signal.Latencies;
import io.gridcert.stream.signal.Premises;
import io.gridcert.stream.signal.Report;
import io.gridcert.stream.signal.Roll;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.testing.MonitorRig;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;

class WireTypesTest {
  private static final Estimate PLAIN = Estimate.of("G", 1, 1, 90, 50);
  private static final Estimate FULL =
      PLAIN
          .withAngleDeg(3.0)
          .withSide(Estimate.Side.DEVICE)
          .withQuality(Estimate.Quality.SUSPECT)
          .withSteady(false)
          .withInService(false)
          .withControllerInService(false)
          .withSource("pmu ü")
          .withError(new Uncertainty(1, 2, 3, 4));

  private final MonitorRig rig =
      new MonitorRig(Samples.bundle(Samples.load("L"), Samples.load("M")));

  @Test
  void arrivalsSurvive() throws IOException {
    for (Estimate estimate :
        List.of(
            PLAIN, FULL, PLAIN.withControllerInService(true).withQuality(Estimate.Quality.BAD))) {
      survives(WireTypes.ARRIVAL, new Arrival.Accepted(estimate, 5, 6, 7));
    }
    rig.send("x".repeat(70_000), MonitorRig.load(0.5));
    Rejection rejection = rig.rejections.get(0);
    survives(WireTypes.ARRIVAL, new Arrival.Refused(rejection, 5, null));
    survives(
        WireTypes.ARRIVAL, new Arrival.Refused(rejection, 5, new Arrival.Accepted(FULL, 5, 6, 7)));
  }

  @Test
  void signalsMessagesAndStateSurvive() throws IOException {
    rig.hold(2000, "L", MonitorRig.load(-0.5));
    rig.hold(500, "M", MonitorRig.load(-0.5));
    var premises =
        Premises.of(
            MonitorRig.share(Samples.bundle(Samples.certify(Samples.machine("G"))), id -> true));
    var work = new Report.Work(1, 2, Map.of("empty", 3L), new Latencies(Map.of(4, 5L)), -1);
    var trouble = new Report.Trouble(DeviceState.OUTSIDE, "why", Roll.of(List.of("G")));
    for (Signal signal :
        List.of(
            new Report(
                Share.WHOLE,
                1,
                Long.MAX_VALUE,
                premises,
                Map.of(DeviceState.OFF, 1),
                List.of(trouble),
                2,
                work),
            new Signal.Alarm(rig.alerts.get(0)),
            new Signal.Standing(rig.alerts.get(0), 9),
            new Signal.Lost("L", 1, "no-data", "", "hash"),
            new Signal.Back("L"),
            new Signal.LastingTroubles(
                Alert.Kind.CLOCK_FAULT,
                "L",
                1,
                List.of(new AffectedDevice("L", 1, "time-behind", "pmu", "hash"))),
            new Signal.Roster(new Share(1, 2), "hash", Set.of("L")))) {
      survives(WireTypes.SIGNAL, signal);
    }
    survives(WireTypes.MESSAGE, rig.status("L"));
    survives(WireTypes.MESSAGE, rig.verdict());
    rig.send(rig.estimate("M", MonitorRig.load(0.5)).withSteady(false));
    rig.send(rig.estimate("M", MonitorRig.load(-0.5)).withTimeMs(5));
    assertThat(rig.checkpoint().get("M").objections()).hasSize(1);
    assertThat(rig.checkpoint().get("M").notSteady().sinceMs()).isEqualTo(rig.nowMs);
    assertThat(rig.checkpoint()).hasSize(2);
    for (DeviceMemory memory : rig.checkpoint().values()) {
      survives(WireTypes.DEVICE_MEMORY, memory);
    }
  }

  @Test
  void stateOfFormatOneStillOpensAndANewerFormatIsRefused() throws IOException {
    byte[] stored =
        HexFormat.of()
            .parseHex(
                "0101"
                    + "00180247"
                    + "0000000000000001"
                    + "3ff0000000000000"
                    + "4056800000000000"
                    + "4049000000000000"
                    + "0000000000000002"
                    + "0000000000000003"
                    + "00"
                    + "0000000000000004"
                    + "0000000000000005"
                    + "00"
                    + "00");
    TypeSerializer<DeviceMemory> serializer = new DeviceMemorySerializer();
    assertThat(serializer.deserialize(new DataInputDeserializer(stored)))
        .isEqualTo(
            new DeviceMemory(
                List.of(PLAIN),
                new DeviceMemory.Phase(2, 3, null),
                new DeviceMemory.Phase(4, 5, null),
                null));
    stored[0] = 3;
    assertThatThrownBy(() -> serializer.deserialize(new DataInputDeserializer(stored)))
        .hasMessageContaining("upgrade");
  }

  /** Reads with the serializer that a savepoint would restore. */
  private static <T> void survives(TypeInformation<T> type, T value) throws IOException {
    TypeSerializer<T> writer = type.createSerializer(new SerializerConfigImpl());
    var out = new DataOutputSerializer(64);
    TypeSerializerSnapshot.writeVersionedSnapshot(out, writer.snapshotConfiguration());
    writer.serialize(value, out);
    var in = new DataInputDeserializer(out.getCopyOfBuffer());
    TypeSerializerSnapshot<T> snapshot =
        TypeSerializerSnapshot.readVersionedSnapshot(in, WireTypesTest.class.getClassLoader());
    assertThat(snapshot.restoreSerializer().deserialize(in)).isEqualTo(value);
    assertThat(in.available()).isZero();
  }
}
