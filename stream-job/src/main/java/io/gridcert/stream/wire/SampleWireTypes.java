package io.gridcert.stream.wire;

import io.gridcert.core.api.Internal;
import io.gridcert.core.oscillation.PeakScanner;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.stream.samples.SampleArrival;
import io.gridcert.stream.samples.ScanOutcome;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;

/** The types of the streams and the state from samples to peaks. */
@Internal
public final class SampleWireTypes {
  public static final TypeInformation<SampleArrival> ARRIVAL =
      new WireTypeInformation<>(SampleArrival.class, new SampleArrivalSerializer());
  public static final TypeInformation<SampleBatch> BATCH =
      new WireTypeInformation<>(SampleBatch.class, new SampleBatchSerializer());
  public static final TypeInformation<ScanOutcome> SCAN_OUTCOME =
      new WireTypeInformation<>(ScanOutcome.class, new ScanOutcomeSerializer());
  public static final TypeSerializer<PeakScanner> PEAK_SCANNER = new PeakScannerSerializer();

  private SampleWireTypes() {}
}
