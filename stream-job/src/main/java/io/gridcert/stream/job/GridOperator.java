package io.gridcert.stream.job;

import static java.util.Objects.requireNonNull;

import io.gridcert.messaging.message.Message;
import io.gridcert.stream.alarm.AlertHistory;
import io.gridcert.stream.alarm.Ledger;
import io.gridcert.stream.input.BundleFeed;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.margin.LiveMargin;
import io.gridcert.stream.signal.Report;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.verdict.Arbiter;
import io.gridcert.stream.wire.WireTypes;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Drives the {@link Arbiter} and the {@link Ledger}. Neither keeps state in Flink. */
final class GridOperator extends TickingOperator<Signal> {
  static final OutputTag<Message> ALERTS = new OutputTag<>("alerts", WireTypes.MESSAGE);

  private static final long serialVersionUID = 1L;

  private final MonitorSettings settings;
  private final AlertHistory history;
  private final BundleFeed feed;

  private transient @Nullable ExecutorService worker;
  private transient @Nullable LiveMargin margin;
  private transient @Nullable Arbiter arbiter;
  private transient @Nullable Ledger ledger;

  GridOperator(MonitorSettings settings, AlertHistory history, BundleFeed feed) {
    this.feed = feed;
    this.settings = settings;
    this.history = history;
  }

  /** The chained sink opens first, so the last run's transactions are settled by now. */
  @Override
  public void open() throws InterruptedException {
    var metrics = new JobMetrics(getMetricGroup());
    worker = Executors.newSingleThreadExecutor(GridOperator::daemon);
    margin = new LiveMargin(feed, worker);
    arbiter =
        new Arbiter(
            verdict -> {
              metrics.update(verdict);
              emit(verdict);
            },
            margin);
    ledger = new Ledger(settings, alert -> output.collect(ALERTS, new StreamRecord<>(alert)));
    history.replay(ledger::recall);
    startTicking();
  }

  @Override
  public void processElement(StreamRecord<Signal> record) {
    if (record.getValue() instanceof Report report) {
      requireNonNull(arbiter).accept(report, nowMs());
    } else {
      requireNonNull(ledger).accept(record.getValue(), nowMs());
    }
  }

  @Override
  void tick(long nowMs) {
    requireNonNull(arbiter).tick(nowMs);
    requireNonNull(ledger).tick(nowMs);
  }

  @Override
  public void close() throws Exception {
    if (worker != null) {
      worker.shutdownNow();
    }
    if (margin != null) {
      margin.close();
    }
    super.close();
  }

  private static Thread daemon(Runnable work) {
    var thread = new Thread(work, "gridcert-margin");
    thread.setDaemon(true);
    return thread;
  }
}
