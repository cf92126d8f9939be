package io.gridcert.stream.wire;

import io.gridcert.core.judge.Estimate;
import io.gridcert.stream.modes.Basis;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/** Carries each status's estimate to the live modes. */
final class BasisSerializer extends ImmutableRecordSerializer<Basis> {
  private static final long serialVersionUID = 1L;

  @Override
  public void serialize(Basis basis, DataOutputView out) throws IOException {
    Estimate estimate = basis.estimate();
    StringValue.writeString(basis.device(), out);
    out.writeBoolean(estimate != null);
    if (estimate != null) {
      BinaryForms.writeEstimate(estimate, out);
    }
    out.writeLong(basis.validUntilMs());
  }

  @Override
  public Basis deserialize(DataInputView in) throws IOException {
    return new Basis(
        StringValue.readString(in),
        in.readBoolean() ? BinaryForms.readEstimate(in) : null,
        in.readLong());
  }

  @Override
  public TypeSerializerSnapshot<Basis> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Flink builds it by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<Basis> {
    public Snapshot() {
      super(BasisSerializer::new);
    }
  }
}
