package io.gridcert.stream.wire;

import io.gridcert.messaging.message.Rejection;
import io.gridcert.stream.input.Arrival;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Carries every estimate through the job's one shuffle. */
final class ArrivalSerializer extends ImmutableRecordSerializer<Arrival> {
  private static final long serialVersionUID = 1L;

  @Override
  public void serialize(Arrival arrival, DataOutputView out) throws IOException {
    out.writeBoolean(arrival instanceof Arrival.Accepted);
    if (arrival instanceof Arrival.Accepted accepted) {
      write(accepted, out);
    } else if (arrival instanceof Arrival.Refused refused) {
      BinaryForms.writeMessage(refused.rejection(), out);
      out.writeLong(refused.storedAtMs());
      out.writeBoolean(refused.doubt() != null);
      if (refused.doubt() != null) {
        write(refused.doubt(), out);
      }
    }
  }

  @Override
  public Arrival deserialize(DataInputView in) throws IOException {
    if (in.readBoolean()) {
      return read(in);
    }
    return new Arrival.Refused(
        BinaryForms.readMessage(in, Rejection.class),
        in.readLong(),
        in.readBoolean() ? read(in) : null);
  }

  @Override
  public TypeSerializerSnapshot<Arrival> snapshotConfiguration() {
    return new Snapshot();
  }

  private static void write(Arrival.Accepted accepted, DataOutputView out) throws IOException {
    BinaryForms.writeEstimate(accepted.estimate(), out);
    out.writeLong(accepted.storedAtMs());
    out.writeInt(accepted.partition());
    out.writeLong(accepted.offset());
  }

  private static Arrival.Accepted read(DataInputView in) throws IOException {
    return new Arrival.Accepted(
        BinaryForms.readEstimate(in), in.readLong(), in.readInt(), in.readLong());
  }

  /** Flink builds it by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<Arrival> {
    public Snapshot() {
      super(ArrivalSerializer::new);
    }
  }
}
