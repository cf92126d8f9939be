package io.gridcert.ingest.testing;

import static org.awaitility.Awaitility.await;

import io.gridcert.core.judge.Estimate;
import io.gridcert.ingest.service.Ingest;
import io.gridcert.ingest.sources.SourcesFile;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** A running ingest, with all that it has said. */
public final class Live implements AutoCloseable {
  public final List<Estimate> estimates = new CopyOnWriteArrayList<>();
  public final List<String> warnings = new CopyOnWriteArrayList<>();
  public final MeterRegistry registry = new SimpleMeterRegistry();
  public final Ingest ingest;

  public Live(String yaml) {
    var sources = SourcesFile.parse(yaml, Path.of("sources.yaml"));
    ingest = Ingest.start(sources, estimates::add, registry, warnings::add);
  }

  public static void eventually(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofSeconds(90)).until(condition);
  }

  public Estimate awaitEstimate(Predicate<Estimate> wanted) {
    eventually(() -> estimates.stream().anyMatch(wanted));
    return estimates.stream().filter(wanted).findFirst().orElseThrow();
  }

  public void awaitWarning(String part) {
    eventually(() -> warnings.stream().anyMatch(warning -> warning.contains(part)));
  }

  public double count(String meter) {
    return registry.get("gridcert.ingest." + meter).counters().stream()
        .mapToDouble(counter -> counter.count())
        .sum();
  }

  public double gauge(String meter) {
    return registry.get("gridcert.ingest." + meter).tag("source", "s").gauge().value();
  }

  @Override
  public void close() {
    ingest.close();
  }
}
