package io.gridcert.stream.wire;

import io.gridcert.core.oscillation.DeviceScan;
import io.gridcert.core.oscillation.SearchBand;
import io.gridcert.core.oscillation.SpectralPeak;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.stream.samples.ScanOutcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;

/**
 * Carries each device's peaks, with its batch. Savepoints hold those that wait for their second.
 */
final class ScanOutcomeSerializer extends ImmutableRecordSerializer<ScanOutcome> {
  private static final long serialVersionUID = 1L;
  private static final int FORMAT_VERSION = 1;

  @Override
  public void serialize(ScanOutcome outcome, DataOutputView out) throws IOException {
    out.writeByte(FORMAT_VERSION);
    out.writeBoolean(outcome instanceof ScanOutcome.ScannedSecond);
    if (outcome instanceof ScanOutcome.ScannedSecond scanned) {
      SampleBatchSerializer.write(scanned.scan().batch(), out);
      out.writeBoolean(scanned.scan().watched());
      out.writeShort(scanned.scan().peaks().size());
      for (SpectralPeak peak : scanned.scan().peaks()) {
        StringValue.writeString(peak.band().name(), out);
        for (double value :
            new double[] {
              peak.hz(),
              peak.amplitude(),
              peak.prominence(),
              peak.excess(),
              peak.early(),
              peak.middle(),
              peak.late()
            }) {
          out.writeDouble(value);
        }
        out.writeByte(peak.windowsSeen());
      }
    } else if (outcome instanceof ScanOutcome.RefusedSamples refused) {
      BinaryForms.writeMessage(refused.rejection(), out);
    }
  }

  @Override
  public ScanOutcome deserialize(DataInputView in) throws IOException {
    BinaryForms.readVersion(in, FORMAT_VERSION);
    if (!in.readBoolean()) {
      return new ScanOutcome.RefusedSamples(BinaryForms.readMessage(in, Rejection.class));
    }
    return new ScanOutcome.ScannedSecond(
        new DeviceScan(SampleBatchSerializer.read(in), in.readBoolean(), peaks(in)));
  }

  private static List<SpectralPeak> peaks(DataInputView in) throws IOException {
    List<SpectralPeak> peaks = new ArrayList<>();
    for (int left = in.readShort(); left > 0; left--) {
      peaks.add(
          new SpectralPeak(
              SearchBand.valueOf(StringValue.readString(in)),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readByte()));
    }
    return peaks;
  }

  @Override
  public TypeSerializerSnapshot<ScanOutcome> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Flink builds it by reflection. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<ScanOutcome> {
    public Snapshot() {
      super(ScanOutcomeSerializer::new);
    }
  }
}
