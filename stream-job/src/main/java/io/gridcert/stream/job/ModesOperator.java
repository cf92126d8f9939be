package io.gridcert.stream.job;

import static java.util.Objects.requireNonNull;

import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.input.BundleFeed;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.modes.Basis;
import io.gridcert.stream.modes.ModeWatch;
import io.gridcert.stream.modes.WholeBundles;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.wire.WireTypes;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Drives a {@link ModeWatch}. The task's thread only files records away, and eigenvalues are
 * computed on another, so this branch holds up neither estimates nor checkpoints.
 */
final class ModesOperator extends TickingOperator<Basis> {
  static final OutputTag<Signal> ALARMS = new OutputTag<>("damping", WireTypes.SIGNAL);
  private static final long serialVersionUID = 1L;

  private final MonitorSettings settings;
  private final BundleFeed feed;
  private transient @Nullable WholeBundles bundles;
  private transient @Nullable ExecutorService worker;
  private transient @Nullable ModeWatch watch;

  ModesOperator(MonitorSettings settings, BundleFeed feed) {
    this.settings = settings;
    this.feed = feed;
  }

  @Override
  public void open() {
    bundles = new WholeBundles(feed);
    worker = Executors.newSingleThreadExecutor(ModesOperator::daemon);
    watch = new ModeWatch(settings, worker, this::emit, this::signal);
    startTicking();
  }

  @Override
  public void processElement(StreamRecord<Basis> record) {
    requireNonNull(watch).accept(record.getValue());
  }

  @Override
  void tick(long nowMs) {
    BundleShare bundle = requireNonNull(bundles).current();
    if (bundle != null) {
      requireNonNull(watch).tick(bundle, nowMs);
    }
  }

  @Override
  public void close() throws Exception {
    if (worker != null) {
      worker.shutdownNow();
    }
    if (bundles != null) {
      bundles.close();
    }
    super.close();
  }

  private void signal(Alert alert) {
    output.collect(ALARMS, new StreamRecord<>(new Signal.Alarm(alert)));
  }

  private static Thread daemon(Runnable work) {
    var thread = new Thread(work, "gridcert-modes");
    thread.setDaemon(true);
    return thread;
  }
}
