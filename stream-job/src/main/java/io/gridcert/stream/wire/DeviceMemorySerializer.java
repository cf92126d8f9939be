package io.gridcert.stream.wire;

import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.device.DeviceMemory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * A device's state. Each value starts with its format version, and every later release must read
 * every earlier one. Savepoints name the {@link Snapshot} class, so it cannot move.
 */
final class DeviceMemorySerializer extends ImmutableRecordSerializer<DeviceMemory> {
  private static final long serialVersionUID = 1L;
  private static final int FORMAT_VERSION = 2;

  @Override
  public void serialize(DeviceMemory memory, DataOutputView out) throws IOException {
    out.writeByte(FORMAT_VERSION);
    write(memory.latest(), out);
    write(memory.exit(), out);
    write(memory.near(), out);
    out.writeBoolean(memory.lastOutside() != null);
    if (memory.lastOutside() != null) {
      BinaryForms.writeEstimate(memory.lastOutside(), out);
    }
    write(memory.notSteady(), out);
    write(memory.objections(), out);
  }

  @Override
  public DeviceMemory deserialize(DataInputView in) throws IOException {
    int version = BinaryForms.readVersion(in, FORMAT_VERSION);
    List<Estimate> latest = readEstimates(in);
    DeviceMemory.Phase exit = read(in);
    DeviceMemory.Phase near = read(in);
    Estimate lastOutside = in.readBoolean() ? BinaryForms.readEstimate(in) : null;
    return version == 1
        ? new DeviceMemory(latest, exit, near, lastOutside)
        : new DeviceMemory(latest, exit, near, lastOutside, read(in), readEstimates(in));
  }

  @Override
  public TypeSerializerSnapshot<DeviceMemory> snapshotConfiguration() {
    return new Snapshot();
  }

  private static void write(List<Estimate> estimates, DataOutputView out) throws IOException {
    out.writeByte(estimates.size());
    for (Estimate estimate : estimates) {
      BinaryForms.writeEstimate(estimate, out);
    }
  }

  private static List<Estimate> readEstimates(DataInputView in) throws IOException {
    List<Estimate> estimates = new ArrayList<>();
    for (int left = in.readUnsignedByte(); left > 0; left--) {
      estimates.add(BinaryForms.readEstimate(in));
    }
    return estimates;
  }

  private static void write(DeviceMemory.Phase phase, DataOutputView out) throws IOException {
    out.writeLong(phase.sinceMs());
    out.writeLong(phase.calmSinceMs());
    out.writeBoolean(phase.raised() != null);
    if (phase.raised() != null) {
      BinaryForms.writeMessage(phase.raised(), out);
    }
  }

  private static DeviceMemory.Phase read(DataInputView in) throws IOException {
    return new DeviceMemory.Phase(
        in.readLong(),
        in.readLong(),
        in.readBoolean() ? BinaryForms.readMessage(in, Alert.class) : null);
  }

  /** Flink builds it by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<DeviceMemory> {
    public Snapshot() {
      super(DeviceMemorySerializer::new);
    }
  }
}
