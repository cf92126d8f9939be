package io.gridcert.stream.job;

import static java.util.Objects.requireNonNull;

import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.messaging.message.Message;
import io.gridcert.stream.device.DeviceMemory;
import io.gridcert.stream.device.Fleet;
import io.gridcert.stream.device.Outlet;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.BundleFeed;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.input.Share;
import io.gridcert.stream.modes.Basis;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.wire.WireTypes;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Drives a {@link Fleet}. Keyed state is written at each checkpoint, and not for each estimate. */
final class DeviceOperator extends TickingOperator<Arrival> implements Outlet {
  static final OutputTag<Signal> SIGNALS = new OutputTag<>("signals", WireTypes.SIGNAL);
  static final OutputTag<Basis> BASES = new OutputTag<>("bases", WireTypes.BASIS);

  private static final long serialVersionUID = 1L;
  private static final String STATE = "device-memory";
  private static final long BUNDLE_POLL_MS = 20;

  private final MonitorSettings settings;
  private final String topic;
  private final BundleFeed feed;
  private transient BundleFeed.@Nullable Subscription bundles;
  private transient @Nullable Fleet fleet;
  private transient boolean modesWanted;

  DeviceOperator(MonitorSettings settings, String topic, BundleFeed feed) {
    this.settings = settings;
    this.topic = topic;
    this.feed = feed;
  }

  /** Waits for the first bundle. Meanwhile the estimates wait in Kafka, and none is rejected. */
  @Override
  public void open() throws Exception {
    TaskInfo task = getRuntimeContext().getTaskInfo();
    var share = new Share(task.getIndexOfThisSubtask(), task.getNumberOfParallelSubtasks());
    bundles = feed.subscribe(share::contains);
    BundleShare bundle;
    while ((bundle = bundles.current()) == null) {
      Thread.sleep(BUNDLE_POLL_MS);
    }
    modesWanted = Basis.isWanted(bundle);
    fleet = new Fleet(share, settings, topic, this, bundle, nowMs());
    ValueState<DeviceMemory> state = state();
    for (String device : savedDevices()) {
      setCurrentKey(device);
      fleet.restore(device, state.value(), nowMs());
    }
    startTicking();
  }

  @Override
  public void processElement(StreamRecord<Arrival> record) {
    fleet().accept(record.getValue(), nowMs());
  }

  /** No record touches keyed state, so none needs its key hashed a second time. */
  @Override
  public boolean hasKeyContext1() {
    return false;
  }

  @Override
  void tick(long nowMs) {
    BundleShare bundle = requireNonNull(bundles).current();
    if (bundle != null && !bundle.hash().equals(fleet().bundleHash())) {
      modesWanted = Basis.isWanted(bundle);
      fleet().swap(bundle, nowMs);
    } else {
      fleet().tick(nowMs);
    }
  }

  @Override
  long restMs(long tookMs) {
    return fleet().restMs(tookMs);
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws IOException {
    ValueState<DeviceMemory> state = state();
    Set<String> devices = savedDevices();
    devices.addAll(fleet().devices());
    for (String device : devices) {
      setCurrentKey(device);
      // A null clears the entry.
      state.update(fleet().memory(device));
    }
  }

  /** A bounded source has ended. */
  @Override
  public void finish() {
    fleet().report(nowMs());
  }

  @Override
  public void close() throws Exception {
    if (bundles != null) {
      bundles.close();
    }
    super.close();
  }

  @Override
  public void publish(Message message) {
    emit(message);
  }

  @Override
  public void signal(Signal signal) {
    output.collect(SIGNALS, new StreamRecord<>(signal));
  }

  @Override
  public void restsOn(Basis basis) {
    if (modesWanted) {
      output.collect(BASES, new StreamRecord<>(basis));
    }
  }

  private Fleet fleet() {
    return requireNonNull(fleet);
  }

  private ValueState<DeviceMemory> state() {
    return getKeyedStateStore()
        .getState(new ValueStateDescriptor<>(STATE, WireTypes.DEVICE_MEMORY));
  }

  private Set<String> savedDevices() {
    Set<String> devices = new HashSet<>();
    try (var keys = this.<String>getKeyedStateBackend().getKeys(STATE, VoidNamespace.INSTANCE)) {
      keys.forEach(devices::add);
    }
    return devices;
  }
}
