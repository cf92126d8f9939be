package io.gridcert.stream.wire;

import io.gridcert.core.oscillation.PeakScanner;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.TypeSerializerSingleton;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.core.memory.DataOutputView;

/**
 * A device's latest samples and usual spectra, after their format version. A scanner changes in
 * place, so Flink copies one that a checkpoint is still writing.
 */
final class PeakScannerSerializer extends TypeSerializerSingleton<PeakScanner> {
  private static final long serialVersionUID = 1L;
  private static final int FORMAT_VERSION = 1;

  @Override
  public void serialize(PeakScanner scanner, DataOutputView out) throws IOException {
    out.writeByte(FORMAT_VERSION);
    scanner.write(out);
  }

  @Override
  public PeakScanner deserialize(DataInputView in) throws IOException {
    BinaryForms.readVersion(in, FORMAT_VERSION);
    return PeakScanner.read(in);
  }

  @Override
  public PeakScanner deserialize(PeakScanner reuse, DataInputView in) throws IOException {
    return deserialize(in);
  }

  @Override
  public PeakScanner copy(PeakScanner from) {
    var bytes = new DataOutputSerializer(16 << 10);
    try {
      serialize(from, bytes);
      return deserialize(new DataInputDeserializer(bytes.wrapAsByteBuffer()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public PeakScanner copy(PeakScanner from, PeakScanner reuse) {
    return copy(from);
  }

  @Override
  public void copy(DataInputView source, DataOutputView target) throws IOException {
    serialize(deserialize(source), target);
  }

  @Override
  public boolean isImmutableType() {
    return false;
  }

  @Override
  public PeakScanner createInstance() {
    return new PeakScanner();
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public TypeSerializerSnapshot<PeakScanner> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Flink builds it by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<PeakScanner> {
    public Snapshot() {
      super(PeakScannerSerializer::new);
    }
  }
}
