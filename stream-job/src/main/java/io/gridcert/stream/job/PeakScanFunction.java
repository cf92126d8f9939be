package io.gridcert.stream.job;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.gridcert.core.oscillation.PeakScanner;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.messaging.samples.SampleRecord;
import io.gridcert.stream.samples.SampleAdmission;
import io.gridcert.stream.samples.SampleArrival;
import io.gridcert.stream.samples.ScanOutcome;
import io.gridcert.stream.wire.SampleWireTypes;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Searches each device's spectra, once for each second of event time. The batches of a second wait
 * for its timer, so that the best of several sources is taken, in whatever order they came.
 */
final class PeakScanFunction extends KeyedProcessFunction<String, SampleArrival, ScanOutcome> {
  private static final long serialVersionUID = 1L;
  private static final int MOST_SOURCES = 8;
  private static final Duration FORGET_AFTER = Duration.ofDays(1);

  private final SampleAdmission admission;

  private transient @Nullable ValueState<PeakScanner> scanner;

  /** By the end of their second. */
  private transient @Nullable MapState<Long, List<SampleBatch>> waiting;

  PeakScanFunction(SampleAdmission admission) {
    this.admission = admission;
  }

  @Override
  public void open(OpenContext context) {
    var descriptor = new ValueStateDescriptor<>("peak-scanner", SampleWireTypes.PEAK_SCANNER);
    descriptor.enableTimeToLive(StateTtlConfig.newBuilder(FORGET_AFTER).build());
    scanner = getRuntimeContext().getState(descriptor);
    waiting =
        getRuntimeContext()
            .getMapState(
                new MapStateDescriptor<>(
                    "waiting-batches", Types.LONG, Types.LIST(SampleWireTypes.BATCH)));
  }

  @Override
  public void processElement(SampleArrival arrival, Context context, Collector<ScanOutcome> out)
      throws Exception {
    long nowMs = context.timerService().currentProcessingTime();
    if (arrival instanceof SampleArrival.UnreadSamples unread) {
      out.collect(new ScanOutcome.RefusedSamples(unread.rejection()));
    } else if (arrival instanceof SampleArrival.ReadSamples read) {
      if (!admission.admits(read)) {
        out.collect(new ScanOutcome.RefusedSamples(admission.rejection(read, nowMs)));
      } else if (isLate(read, context.timerService().currentWatermark())) {
        out.collect(new ScanOutcome.RefusedSamples(read.passedOver(nowMs)));
      } else {
        hold(read.record());
        context.timerService().registerEventTimeTimer(read.record().endMs());
      }
    }
  }

  @Override
  public void onTimer(long endMs, OnTimerContext context, Collector<ScanOutcome> out)
      throws Exception {
    List<SampleBatch> offers = requireNonNull(waiting).get(endMs);
    waiting.remove(endMs);
    PeakScanner own = requireNonNullElseGet(requireNonNull(scanner).value(), PeakScanner::new);
    if (offers != null && own.awaits(offers.get(0).second())) {
      out.collect(new ScanOutcome.ScannedSecond(own.scan(offers)));
      scanner.update(own);
    }
  }

  /** A restart forgets the watermark, and the scanner remembers how far it has come. */
  private boolean isLate(SampleArrival.ReadSamples read, long watermarkMs) throws IOException {
    PeakScanner own = requireNonNull(scanner).value();
    if (own != null && !own.awaits(admission.impossibleSecond(read.storedAtMs()))) {
      // It was filled while every clock was ahead, and would be deaf until they caught up.
      scanner.clear();
      own = null;
    }
    return read.record().endMs() <= watermarkMs
        || (own != null && !own.awaits(read.record().batch().second()));
  }

  private void hold(SampleRecord record) throws Exception {
    List<SampleBatch> offers =
        new ArrayList<>(requireNonNullElse(requireNonNull(waiting).get(record.endMs()), List.of()));
    if (offers.size() < MOST_SOURCES) {
      offers.add(record.batch());
      waiting.put(record.endMs(), offers);
    }
  }
}
