package io.gridcert.dashboards.metrics;

import io.gridcert.dashboards.alarms.Alarm;
import io.gridcert.dashboards.alarms.AlarmBook;
import io.gridcert.dashboards.metrics.MetricFamilies.MetricFamily;
import io.gridcert.dashboards.state.Board;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.dashboards.state.Snapshot;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.PipelineFigures;
import io.gridcert.messaging.message.Status;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Derives the state's metrics from one snapshot at each scrape. They therefore agree with one
 * another, and none can keep a value that has gone stale, as a stored gauge would.
 */
public final class StateMetrics implements MultiCollector {
  private final Board board;
  private final AlarmBook book;
  private final Supplier<Moment> clock;

  public StateMetrics(Board board, AlarmBook book, Supplier<Moment> clock) {
    this.board = board;
    this.book = book;
    this.clock = clock;
  }

  @Override
  public MetricSnapshots collect() {
    Snapshot now = board.snapshot(clock.get());
    var families = new MetricFamilies();
    grid(families, now.grid());
    devices(families, now.devices());
    modes(families, now.modes());
    AnswerMetrics.add(families, now.answers(), now.modes());
    if (now.pipeline() != null) {
      pipeline(families, now.pipeline());
    }
    if (book.isCurrent()) {
      alarms(families, book.alarms(now.time()));
    }
    return families.build();
  }

  private static void grid(MetricFamilies families, Snapshot.Grid grid) {
    MetricFamily states =
        families.gauge("grid_state", "1 for the grid's present state, and 0 for the others");
    for (GridState state : GridState.values()) {
      states.add(grid.state() == state ? 1 : 0, "state", state.name());
    }
    families
        .gauge("grid_certified", "1 only while the grid is CERTIFIED")
        .add(grid.state() == GridState.CERTIFIED ? 1 : 0);
    families
        .gauge("verdict_fresh", "1 while the job's verdict is current")
        .add(grid.fresh() ? 1 : 0);
    families
        .gauge("verdict_age_seconds", "Time since the job's last verdict")
        .add(seconds(grid.verdictAgeMs()));
    families
        .gauge("data_age_seconds", "Age of the oldest estimate in use")
        .add(seconds(grid.dataAgeMs()));
    MetricFamily counts = families.gauge("devices", "Devices in each state");
    grid.counts().forEach((state, count) -> counts.add(count, "state", state.name()));
  }

  private static void devices(MetricFamilies families, List<Status> devices) {
    MetricFamily state =
        families.gauge("device_state", "1, labelled with the device's present state");
    MetricFamily headroom =
        families.gauge(
            "device_headroom_ratio",
            "Distance to the region's boundary over the rating; negative outside");
    MetricFamily v = families.gauge("device_voltage_pu", "The device's own voltage");
    MetricFamily p =
        families.gauge("device_active_power_mw", "Active power into the grid, in megawatts");
    MetricFamily q =
        families.gauge("device_reactive_power_mvar", "Reactive power into the grid, in megavars");
    MetricFamily duty =
        families.gauge("device_duty_mva", "Apparent power that the installed controller carries");
    for (Status status : devices) {
      String[] device = {"device", status.device()};
      state.add(1, "device", status.device(), "state", status.state().name());
      headroom.add(status.headroom(), device);
      v.add(status.v(), device);
      p.add(status.pMw(), device);
      q.add(status.qMvar(), device);
      duty.add(status.dutyMva(), device);
    }
  }

  private static void modes(MetricFamilies families, @Nullable Modes modes) {
    boolean known = modes != null && modes.state() == Modes.State.KNOWN;
    families
        .gauge("mode_known", "1 while the model-based estimate of the modes is current and fits")
        .add(known ? 1 : 0);
    if (modes == null) {
      return;
    }
    families
        .gauge(
            "mode_mismatch_ratio",
            "Reactive mismatch between model and estimates, over the ratings")
        .add(modes.fit());
    families
        .gauge("mode_alarm_damping_ratio", "The level of the LOW_DAMPING alarm")
        .add(modes.lowDampingRatio());
    MetricFamily damping =
        families.gauge(
            "mode_damping_ratio", "Model-based damping; rank 1 is the least damped mode");
    MetricFamily hz =
        families.gauge(
            "mode_frequency_hertz", "Model-based frequency; rank 1 is the least damped mode");
    MetricFamily growth =
        families.gauge(
            "mode_growth_per_second", "Model-based real part; positive if the mode grows");
    MetricFamily shares =
        families.gauge("mode_participation_ratio", "A device's model-based share in a mode");
    for (int i = 0; known && i < modes.modes().size(); i++) {
      Modes.Mode mode = modes.modes().get(i);
      String rank = Integer.toString(i + 1);
      damping.add(mode.damping(), "rank", rank);
      hz.add(mode.hz(), "rank", rank);
      growth.add(mode.real(), "rank", rank);
      mode.participants().stream()
          .collect(
              Collectors.toMap(Modes.Participant::device, Modes.Participant::share, Double::sum))
          .forEach((device, share) -> shares.add(share, "rank", rank, "device", device));
    }
  }

  private static void pipeline(MetricFamilies families, PipelineFigures figures) {
    families.counter("job_estimates", "Estimates that the job judged").add(figures.estimates());
    families
        .counter("job_ignored_estimates", "Estimates that were late or repeated")
        .add(figures.ignored());
    families
        .counter("job_rejected_records", "Records that the job rejected, for any reason")
        .add(figures.rejections().values().stream().mapToLong(Long::longValue).sum());
    MetricFamily rejections =
        families.counter("job_rejections", "Records that the job rejected, by reason");
    figures.rejections().forEach((reason, count) -> rejections.add(count, "reason", reason));
    MetricFamily latency =
        families.gauge("job_latency_seconds", "From an estimate's own time to its judgement");
    latency.add(seconds(figures.latencyP50Ms()), "percentile", "50");
    latency.add(seconds(figures.latencyP99Ms()), "percentile", "99");
    families
        .gauge("job_lag_seconds", "Longest time from a record's arrival in Kafka to its judgement")
        .add(seconds(figures.lagMs()));
    families
        .gauge("job_alerts_held_seconds", "How long the oldest alert has waited for a checkpoint")
        .add(seconds(Objects.requireNonNullElse(figures.alertsHeldMs(), 0L)));
  }

  private static void alarms(MetricFamilies families, List<Alarm> alarms) {
    List<Alarm> active = alarms.stream().filter(Alarm::isActive).toList();
    MetricFamily byKind = families.gauge("alarms_active", "Active alarms, shelved ones included");
    for (Alert.Kind kind : Alert.Kind.values()) {
      byKind.add(
          active.stream().filter(alarm -> alarm.raised().kind() == kind).count(),
          "kind",
          kind.name());
    }
    families
        .gauge("alarms_shelved", "Active alarms that are shelved")
        .add(active.stream().filter(alarm -> alarm.shelved() != null).count());
    families
        .gauge("alarms_unacknowledged", "Open alarms that nobody has acknowledged")
        .add(
            alarms.stream()
                .filter(alarm -> alarm.isOpen() && alarm.acknowledged() == null)
                .count());
  }

  static @Nullable Double seconds(@Nullable Long ms) {
    return ms == null ? null : ms / 1000.0;
  }
}
