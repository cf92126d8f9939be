package io.gridcert.stream.job;

import static java.util.Objects.requireNonNull;

import io.gridcert.stream.input.Share;
import io.gridcert.stream.modes.CountRecord;
import io.gridcert.stream.modes.OutageCounter;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Drives an {@link OutageCounter}. */
final class OutagesOperator extends CountOperator<CountRecord> {
  private static final long serialVersionUID = 1L;

  private transient @Nullable OutageCounter counter;

  @Override
  public void open() {
    TaskInfo task = getRuntimeContext().getTaskInfo();
    var share = new Share(task.getIndexOfThisSubtask(), task.getNumberOfParallelSubtasks());
    counter = new OutageCounter(share, workers("gridcert-outages"), this);
    getMetricGroup().addGroup("gridcert").gauge("outageCounts", counter::counts);
    startTicking();
  }

  @Override
  public void processElement(StreamRecord<CountRecord> record) {
    requireNonNull(counter).accept((CountRecord.OutageOrder) record.getValue());
  }

  @Override
  void tick(long nowMs) {
    requireNonNull(counter).tick(nowMs);
  }
}
