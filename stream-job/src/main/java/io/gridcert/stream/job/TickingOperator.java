package io.gridcert.stream.job;

import io.gridcert.messaging.message.Message;
import io.gridcert.stream.device.Fleet;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * An operator with one wall-clock timer, however many keys it has. The timer runs on the task's own
 * thread, ahead of waiting records, and is no part of any checkpoint.
 */
abstract class TickingOperator<T> extends AbstractStreamOperator<Message>
    implements OneInputStreamOperator<T, Message> {
  private static final long serialVersionUID = 1L;

  private transient @Nullable ExecutorService workers;

  abstract void tick(long nowMs);

  /** Threads for slow work, which end with the task. Each user runs one job at a time. */
  final Executor workers(String name) {
    workers =
        Executors.newCachedThreadPool(
            work -> {
              var thread = new Thread(work, name);
              thread.setDaemon(true);
              return thread;
            });
    return workers;
  }

  @Override
  public void close() throws Exception {
    if (workers != null) {
      workers.shutdownNow();
    }
    super.close();
  }

  final void startTicking() {
    tickAfter(Fleet.TICK_MS);
  }

  /** How long to wait after a tick that took so long. */
  long restMs(long tookMs) {
    return Fleet.TICK_MS;
  }

  private void tickAfter(long restMs) {
    var unused =
        getProcessingTimeService()
            .registerTimer(
                nowMs() + restMs,
                due -> {
                  long startMs = nowMs();
                  tick(startMs);
                  tickAfter(restMs(nowMs() - startMs));
                });
  }

  final long nowMs() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }

  final void emit(Message message) {
    output.collect(new StreamRecord<>(message));
  }
}
