package io.gridcert.dashboards.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers the metric families of one scrape. */
final class MetricFamilies {
  private static final String PREFIX = "gridcert_";

  /** The series of one name. */
  record MetricFamily(ObjDoubleConsumer<Labels> series) {
    /**
     * Labels are name, value, name, value. What is not known has no series, and so no last value.
     */
    void add(@Nullable Number value, String... labels) {
      if (value != null) {
        series.accept(Labels.of(labels), value.doubleValue());
      }
    }
  }

  private final List<Supplier<MetricSnapshot>> families = new ArrayList<>();

  MetricFamily gauge(String name, String help) {
    var gauge = GaugeSnapshot.builder().name(PREFIX + name).help(help);
    families.add(gauge::build);
    return new MetricFamily(
        (labels, value) ->
            gauge.dataPoint(new GaugeSnapshot.GaugeDataPointSnapshot(value, labels, null)));
  }

  /** The exposition adds {@code _total} to the name. */
  MetricFamily counter(String name, String help) {
    var counter = CounterSnapshot.builder().name(PREFIX + name).help(help);
    families.add(counter::build);
    return new MetricFamily(
        (labels, value) ->
            counter.dataPoint(
                new CounterSnapshot.CounterDataPointSnapshot(Math.max(0, value), labels, null, 0)));
  }

  MetricSnapshots build() {
    return new MetricSnapshots(families.stream().map(Supplier::get).toList());
  }
}
