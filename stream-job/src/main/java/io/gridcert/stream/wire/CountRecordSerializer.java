package io.gridcert.stream.wire;

import io.gridcert.stream.modes.CountRecord;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** The count's records as JSON. They are few, and with aligned checkpoints none is ever stored. */
final class CountRecordSerializer extends ImmutableRecordSerializer<CountRecord> {
  private static final long serialVersionUID = 1L;

  private static final List<Class<? extends CountRecord>> TYPES =
      List.of(
          CountRecord.PresentFinding.class,
          CountRecord.OutageOrder.class,
          CountRecord.OutageShare.class);

  @Override
  public void serialize(CountRecord record, DataOutputView out) throws IOException {
    out.writeByte(TYPES.indexOf(record.getClass()));
    BinaryForms.writeBytes(SignalSerializer.JSON.writeValueAsBytes(record), out);
  }

  @Override
  public CountRecord deserialize(DataInputView in) throws IOException {
    Class<? extends CountRecord> type = TYPES.get(in.readByte());
    return SignalSerializer.JSON.readValue(BinaryForms.readBytes(in), type);
  }

  @Override
  public TypeSerializerSnapshot<CountRecord> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Flink builds it by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<CountRecord> {
    public Snapshot() {
      super(CountRecordSerializer::new);
    }
  }
}
