package io.gridcert.stream.job;

import io.gridcert.messaging.message.Message;
import io.gridcert.stream.device.Fleet;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * An operator with one wall-clock timer, however many keys it has. The timer runs on the task's own
 * thread, ahead of waiting records, and is no part of any checkpoint.
 */
abstract class TickingOperator<T> extends AbstractStreamOperator<Message>
    implements OneInputStreamOperator<T, Message> {
  private static final long serialVersionUID = 1L;

  abstract void tick(long nowMs);

  final void startTicking() {
    var unused =
        getProcessingTimeService()
            .registerTimer(
                nowMs() + Fleet.TICK_MS,
                due -> {
                  tick(nowMs());
                  startTicking();
                });
  }

  final long nowMs() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }

  final void emit(Message message) {
    output.collect(new StreamRecord<>(message));
  }
}
