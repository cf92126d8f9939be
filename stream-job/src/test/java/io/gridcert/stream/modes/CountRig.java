package io.gridcert.stream.modes;

import static io.gridcert.stream.testing.MonitorRig.START_MS;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.device.Device;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.snapshot.SolvedCase;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.snapshot.SnapshotFile;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Verdict;
import io.gridcert.stream.alarm.Ledger;
import io.gridcert.stream.device.Fleet;
import io.gridcert.stream.device.Outlet;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.ModeSettings;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.input.Share;
import io.gridcert.stream.input.SnapshotFeed.SnapshotInForce;
import io.gridcert.stream.signal.Latencies;
import io.gridcert.stream.signal.Premises;
import io.gridcert.stream.signal.Report;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.verdict.Arbiter;
import io.gridcert.stream.verdict.ContraryEvidence;
import io.gridcert.stream.verdict.NetworkRetest;
import io.gridcert.stream.wire.WireTypes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * The tasks of the count with the ledger and the verdict, wired as in the job, under a clock that
 * the test moves. Every device is reported as proved, so only the count can end the green.
 */
final class CountRig implements CountOutlet, Outlet {
  static final Path EXAMPLE = TestFiles.project("examples/two-area");

  final List<Modes> modes = new ArrayList<>();
  final List<Alert> alerts = new ArrayList<>();
  final List<Verdict> verdicts = new ArrayList<>();
  final List<Estimate> estimates = new ArrayList<>();
  final List<OutageCounter> counters = new ArrayList<>();

  /** The devices' own estimates, which are sent anew at each tick. */
  final Map<String, Estimate> meters = new HashMap<>();

  final Queue<Runnable> presentWork = new ArrayDeque<>();
  final Queue<Runnable> outageWork = new ArrayDeque<>();
  boolean presentStuck;
  boolean outagesStuck;
  boolean countStalled;
  boolean devicesStalled;
  long metersClockMs;
  long metersLagMs;
  SnapshotInForce snapshot = SnapshotInForce.NONE;
  CountRecord.OutageOrder lastOrder;
  long nowMs = START_MS;

  private final BundleShare bundle;
  private final SnapshotMemory memory = new SnapshotMemory(false);
  private ModeWatch watch;
  private Fleet fleet;
  private OutageBoard board;
  private Ledger ledger;
  private ContraryEvidence contrary;
  private Arbiter arbiter;

  CountRig(String gridFile, UnaryOperator<Device> change, ModeSettings settings) {
    Grid grid = GridFile.read(EXAMPLE.resolve(gridFile));
    var holds = new GridFacts.Condition("given", GridFacts.Outcome.HOLDS, "");
    GridFacts facts = grid.factsForDynamics();
    bundle =
        new BundleShare(
            gridFile,
            facts.with(List.of(holds), List.of(), facts.network()),
            grid.devices().stream().map(Device::id).toList(),
            grid.devices().stream()
                .map(change)
                .map(device -> device.toBuilder().staleAfterMs(2000).build())
                .map(Certificate::pending)
                .toList());
    restart(settings, 2);
  }

  static ModeSettings outages(int chosen, String... given) {
    return new ModeSettings(null, Integer.MAX_VALUE, 0.05, 900_000, List.of(given), chosen);
  }

  /** Loses all but the topics and the devices' memory. */
  void restart(ModeSettings modeSettings, int parallelism) {
    var settings = new MonitorSettings(0.05, 1000, 5000, 0.02, 2000, 3000, 5, modeSettings);
    presentWork.clear();
    outageWork.clear();
    watch = new ModeWatch(settings, presentWork::add, this);
    counters.clear();
    IntStream.range(0, parallelism)
        .forEach(
            i -> counters.add(new OutageCounter(new Share(i, parallelism), outageWork::add, this)));
    board =
        new OutageBoard(settings, found -> signal(new Signal.CountedModes(found)), this::signal);
    ledger = new Ledger(settings, alerts::add);
    alerts.forEach(ledger::recall);
    contrary = new ContraryEvidence(ledger::active);
    arbiter = new Arbiter(verdicts::add, NetworkRetest.NONE, now -> null, contrary);
    Fleet old = fleet;
    fleet = new Fleet(Share.WHOLE, settings, "estimates", this, bundle, nowMs);
    for (String id : old == null ? Set.<String>of() : old.devices()) {
      Optional.ofNullable(old.memory(id)).ifPresent(memory -> fleet.restore(id, memory, nowMs));
    }
  }

  void publish(String file) {
    snapshot = new SnapshotInForce(SnapshotFile.read(EXAMPLE.resolve(file), nowMs));
  }

  /** Each device's meter reads this times the power that the example's file has for it. */
  void meter(String file, double factor) {
    SolvedCase solved = SnapshotFile.read(EXAMPLE.resolve(file), 0);
    for (SolvedCase.SolvedUnit unit : solved.units()) {
      String id = "G" + unit.bus();
      meters.put(
          id,
          Estimate.of(
              id,
              0,
              solved.network().buses().get(unit.bus() - 1).v(),
              factor * unit.pMw(),
              factor * unit.qMvar()));
    }
  }

  void pass(long durationMs) {
    for (long endMs = nowMs + durationMs; nowMs < endMs; nowMs += 100) {
      if (!devicesStalled) {
        meters.values().forEach(each -> send(each.withTimeMs(nowMs + metersClockMs)));
        fleet.tick(nowMs);
      }
      if (!countStalled) {
        watch.tick(bundle, memory.inForce(snapshot), nowMs);
      }
      counters.forEach(counter -> counter.tick(nowMs));
      arbiter.accept(allProved(), nowMs);
      work(presentWork, presentStuck);
      work(outageWork, outagesStuck);
    }
  }

  void send(Estimate estimate) {
    accept(new Arrival.Accepted(estimate, nowMs - metersLagMs, 0, 0));
  }

  void accept(Arrival arrival) {
    fleet.accept(arrival, nowMs);
  }

  @Override
  public void publish(Message statusOrRejection) {}

  @Override
  public void restsOn(Basis basis) {
    watch.accept(overTheWire(basis, WireTypes.BASIS));
  }

  Modes latest() {
    return modes.get(modes.size() - 1);
  }

  Verdict verdict() {
    return verdicts.get(verdicts.size() - 1);
  }

  List<Alert> alerts(Alert.Kind kind) {
    return alerts.stream().filter(alert -> alert.kind() == kind).toList();
  }

  List<Alert> active(Alert.Kind kind) {
    return ledger.active(kind);
  }

  @Override
  public void forward(CountRecord sent) {
    CountRecord record = overTheWire(sent, WireTypes.COUNT_RECORD);
    if (record instanceof CountRecord.OutageOrder order) {
      lastOrder = order;
      counters.forEach(counter -> counter.accept(order));
    } else {
      board.accept(record, nowMs);
    }
  }

  @Override
  public void signal(Signal sent) {
    Signal signal = overTheWire(sent, WireTypes.SIGNAL);
    if (signal instanceof Signal.AsBuiltEvidence evidence) {
      contrary.accept(evidence, nowMs);
    } else if (signal instanceof Signal.MisnamedDevice misnamed) {
      contrary.accept(misnamed, nowMs);
    } else if (signal instanceof Signal.CountedModes counted) {
      modes.add(contrary.checked(counted.modes(), nowMs));
    } else if (!(signal instanceof Report || signal instanceof Signal.Lost)) {
      ledger.accept(signal, nowMs);
    }
  }

  @Override
  public void estimate(Estimate estimate) {
    estimates.add(estimate);
  }

  private Report allProved() {
    return new Report(
        Share.WHOLE,
        nowMs,
        Long.MAX_VALUE,
        Premises.of(bundle),
        Map.of(DeviceState.INSIDE, 4),
        List.of(),
        nowMs,
        new Report.Work(0, 0, Map.of(), Latencies.NONE, -1));
  }

  private static void work(Queue<Runnable> queue, boolean stuck) {
    while (!stuck && !queue.isEmpty()) {
      queue.remove().run();
    }
  }

  private static <T> T overTheWire(T value, TypeInformation<T> type) {
    try {
      var serializer = type.createSerializer(new SerializerConfigImpl());
      var bytes = new DataOutputSerializer(1024);
      serializer.serialize(value, bytes);
      return serializer.deserialize(new DataInputDeserializer(bytes.getCopyOfBuffer()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
