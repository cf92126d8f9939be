package io.gridcert.stream.wire;

import io.gridcert.core.samples.SampleBatch;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/** A batch, after its format version. Savepoints hold those that wait for their second. */
final class SampleBatchSerializer extends ImmutableRecordSerializer<SampleBatch> {
  private static final long serialVersionUID = 1L;
  private static final int FORMAT_VERSION = 1;

  @Override
  public void serialize(SampleBatch batch, DataOutputView out) throws IOException {
    write(batch, out);
  }

  @Override
  public SampleBatch deserialize(DataInputView in) throws IOException {
    return read(in);
  }

  static void write(SampleBatch batch, DataOutputView out) throws IOException {
    out.writeByte(FORMAT_VERSION);
    StringValue.writeString(batch.device(), out);
    StringValue.writeString(batch.source(), out);
    out.writeLong(batch.second());
    out.writeDouble(batch.bandHz());
    out.writeDouble(batch.ratingMva());
    out.writeBoolean(batch.tieLine());
    for (float[] values : List.of(batch.pMw(), batch.qMvar(), batch.v(), batch.angleDeg())) {
      for (float value : values) {
        out.writeFloat(value);
      }
    }
    StringValue.writeString(batch.quality(), out);
  }

  static SampleBatch read(DataInputView in) throws IOException {
    BinaryForms.readVersion(in, FORMAT_VERSION);
    return new SampleBatch(
        StringValue.readString(in),
        StringValue.readString(in),
        in.readLong(),
        in.readDouble(),
        in.readDouble(),
        in.readBoolean(),
        values(in),
        values(in),
        values(in),
        values(in),
        StringValue.readString(in));
  }

  private static float[] values(DataInputView in) throws IOException {
    float[] values = new float[SampleBatch.RATE];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readFloat();
    }
    return values;
  }

  @Override
  public TypeSerializerSnapshot<SampleBatch> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Flink builds it by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<SampleBatch> {
    public Snapshot() {
      super(SampleBatchSerializer::new);
    }
  }
}
