package io.gridcert.stream.wire;

import io.gridcert.messaging.message.Rejection;
import io.gridcert.messaging.samples.SampleRecord;
import io.gridcert.stream.samples.SampleArrival;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/** Carries every batch to the task of its device. */
final class SampleArrivalSerializer extends ImmutableRecordSerializer<SampleArrival> {
  private static final long serialVersionUID = 1L;

  @Override
  public void serialize(SampleArrival arrival, DataOutputView out) throws IOException {
    out.writeBoolean(arrival instanceof SampleArrival.ReadSamples);
    if (arrival instanceof SampleArrival.ReadSamples read) {
      SampleBatchSerializer.write(read.record().batch(), out);
      out.writeBoolean(read.record().replayed());
      out.writeLong(read.storedAtMs());
      StringValue.writeString(read.origin().topic(), out);
      out.writeInt(read.origin().partition());
      out.writeLong(read.origin().offset());
    } else if (arrival instanceof SampleArrival.UnreadSamples unread) {
      BinaryForms.writeMessage(unread.rejection(), out);
    }
  }

  @Override
  public SampleArrival deserialize(DataInputView in) throws IOException {
    if (!in.readBoolean()) {
      return new SampleArrival.UnreadSamples(BinaryForms.readMessage(in, Rejection.class));
    }
    return new SampleArrival.ReadSamples(
        new SampleRecord(SampleBatchSerializer.read(in), in.readBoolean()),
        in.readLong(),
        new Rejection.Origin(StringValue.readString(in), in.readInt(), in.readLong()));
  }

  @Override
  public TypeSerializerSnapshot<SampleArrival> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Flink builds it by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<SampleArrival> {
    public Snapshot() {
      super(SampleArrivalSerializer::new);
    }
  }
}
